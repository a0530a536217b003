import { focusables } from '../focus.js';
import type { Widget } from '../widget.js';

/** Where the focus would like to go within a widget: where it last was, and then in order. */
function entries(widget: Widget): Widget[] {
  const all = focusables(widget);
  return [...all.filter((each) => each === widget._lastFocus), ...all];
}

/** The screens, or a dialog, with the widget that has the focus while it is on top. */
export class Layer {
  focus: Widget | undefined;
  /** The widgets that could take the focus when it was last seen to. */
  order: readonly Widget[] = [];

  /** @param dismiss Closes a dialog with no answer. */
  constructor(
    readonly root: Widget,
    readonly dismiss?: () => void,
  ) {}

  /** Puts the focus in `within`, where it last was. Otherwise it stays, and if it cannot, goes to the next in order. */
  settle(within?: Widget): void {
    const before = this.order;
    this.order = focusables(this.root);
    const able = new Set<Widget | undefined>(this.order);
    const at = this.focus ? before.indexOf(this.focus) : -1;
    const wishes = [
      ...(within ? entries(within) : []),
      this.focus,
      ...(at < 0 ? [this.root._lastFocus] : [...before.slice(at), ...before.slice(0, at).reverse()]),
      this.order[0],
    ];
    this.moveTo(wishes.find((widget) => able.has(widget)));
  }

  moveTo(focus: Widget | undefined): void {
    this.focus = focus;
    for (let widget = focus; widget; widget = widget.parent) widget._lastFocus = focus;
  }
}
