import { check, type Clock, type Display, DotglassError, type Input, type InputSource } from '@dotglass/core';
import { focusables, neighbour, stepOf } from './focus.js';
import { Root } from './layout/root.js';
import { defaultTheme, type Theme } from './theme.js';
import type { Host, Widget } from './widget.js';
import { Dialog, type DialogProps } from './widgets/dialog.js';

/** How to make a {@link Ui}. */
export interface UiOptions {
  readonly input?: InputSource;
  readonly theme?: Partial<Theme>;
  /** Hears of `back` when no widget has a use for it. Default: the focus goes to the first widget. */
  readonly onBack?: () => void;
  /** Hears of `select` when no widget has a use for it, as on a status screen. */
  readonly onSelect?: () => void;
}

/** A screen or a dialog, with the widget that has the focus while it is on top. */
interface Layer {
  readonly root: Root;
  focus: Widget | undefined;
  readonly dismiss?: () => void;
}

/** Shows widgets on a display, and gives them its input. */
export class Ui {
  readonly theme: Theme;
  private readonly host: Host & { focused: Widget | undefined };
  private readonly layers: Layer[] = [];
  private readonly unarranged = new Set<Widget>();
  private busy = false;
  private readonly stopListening: (() => void) | undefined;

  constructor(
    private readonly display: Pick<Display, 'scene' | 'width' | 'height' | 'clock'>,
    private readonly options: UiOptions = {},
  ) {
    const kept = <T>(value: unknown): T => value as T;
    const numbers = {
      radius: check.length,
      rowPadding: check.length,
      blinkMillis: check.number(1),
      transitionMillis: check.number(0),
    };
    this.theme = check.record<Theme>(
      { font: kept, smallFont: kept, largeFont: kept, ...numbers },
      defaultTheme,
    )(options.theme ?? {}, 'theme');
    this.host = {
      theme: this.theme,
      clock: display.clock,
      focused: undefined,
      schedule: (widget): void => this.inOnePass(() => this.unarranged.add(widget)),
      checkFocus: (): void => this.moveFocus(this.layers.at(-1)?.focus),
    };
    this.stopListening = options.input?.listen((input) => this.send(input));
  }

  get clock(): Clock {
    return this.host.clock;
  }

  /** The widget that input goes to first. */
  get focused(): Widget | undefined {
    return this.host.focused;
  }

  /** Fills the display with a widget, in place of the last one. Call it again after turning the display. */
  show(screen: Widget): void {
    const old = this.layers.find((layer) => !layer.dismiss);
    const root = new Root(screen, 'fill');
    this.open({ root, focus: undefined }, 0);
    if (old) this.shut(old);
  }

  /** Shows a dialog that takes all input. Resolves to the chosen button's text, or to `undefined` after `back`. */
  ask(options: Partial<Pick<DialogProps, 'title' | 'text' | 'buttons'>>): Promise<string | undefined> {
    return new Promise((resolve) => {
      const finish = (choice?: string): void => {
        this.shut(layer);
        resolve(choice);
      };
      const layer: Layer = {
        root: new Root(new Dialog({ ...options, onChoose: finish }), 'center'),
        focus: undefined,
        dismiss: finish,
      };
      this.open(layer, this.layers.length);
    });
  }

  /** Gives a widget the focus. */
  focus(widget: Widget): void {
    const layer = this.layers.find(({ root }) => focusables(root).includes(widget));
    if (!layer)
      throw new DotglassError(
        'bad-value',
        'Only a shown, enabled widget that takes input can have the focus.',
      );
    layer.focus = widget;
    this.host.checkFocus();
  }

  /** Acts on an input: the focused widget sees it first, then its ancestors, and last it moves the focus. */
  send(input: Input): void {
    const layer = this.layers.at(-1);
    if (!layer) return;
    const { focused } = this;
    for (let widget: Widget | undefined = focused ?? layer.root.children[0]; widget; widget = widget.parent)
      if (widget.handle(input)) return;
    if (input === 'back') (layer.dismiss ?? this.options.onBack ?? ((): void => this.moveFocus(undefined)))();
    else if (input === 'select') this.options.onSelect?.();
    else if (focused && stepOf(input)) this.moveFocus(neighbour(focusables(layer.root), focused, input));
  }

  /** Takes everything off the display, stops its animations, and stops listening. */
  close(): void {
    this.stopListening?.();
    for (const layer of [...this.layers]) (layer.dismiss ?? ((): void => this.shut(layer)))();
  }

  private open(layer: Layer, index: number): void {
    const { scene, width, height } = this.display;
    this.layers.splice(index, 0, layer);
    scene.add(...this.layers.slice(index).map(({ root }) => root.node));
    this.inOnePass(() => {
      layer.root._attach(this.host);
      layer.root.place({ x: 0, y: 0, width, height });
    });
    this.host.checkFocus();
  }

  private shut(layer: Layer): void {
    this.layers.splice(this.layers.indexOf(layer), 1);
    layer.root.node.detach();
    layer.root._attach(undefined);
    this.host.checkFocus();
  }

  /** Runs `change`, then lays out whatever asked for it meanwhile. */
  private inOnePass(change: () => unknown): void {
    if (this.busy) return void change();
    this.busy = true;
    try {
      change();
      for (const widget of this.unarranged) {
        this.unarranged.delete(widget);
        if (widget._host === this.host) widget._layOut();
      }
    } finally {
      this.busy = false;
    }
  }

  /** Focuses `wanted` if it can have the focus, and otherwise the first widget that can. */
  private moveFocus(wanted: Widget | undefined): void {
    const layer = this.layers.at(-1);
    const all = layer ? focusables(layer.root) : [];
    const [before, after] = [this.host.focused, wanted && all.includes(wanted) ? wanted : all.at(0)];
    if (layer) layer.focus = after;
    if (before === after) return;
    this.host.focused = after;
    before?._noteFocus();
    after?._noteFocus();
  }
}
