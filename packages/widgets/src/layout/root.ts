import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';

const kind = widgetKind<WidgetProps>('Root', {}, {});

/** Holds a screen or a dialog on the display. */
export class Root extends Widget {
  constructor(
    content: Widget,
    private readonly mode: 'fill' | 'center',
  ) {
    super(kind, {});
    this.adopt([content]);
  }

  protected measure(): Size {
    return { width: 0, height: 0 };
  }

  protected override arrange(): void {
    for (const child of this.children) {
      const wanted = this.mode === 'fill' ? this.box : child.preferred;
      const [width, height] = [
        Math.min(wanted.width, this.box.width),
        Math.min(wanted.height, this.box.height),
      ];
      child.place({ x: (this.box.width - width) >> 1, y: (this.box.height - height) >> 1, width, height });
    }
  }
}
