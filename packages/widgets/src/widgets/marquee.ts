import { check, type Clock, type Fonts, measureText, type Painter } from '@dotglass/core';
import { every, type Stop } from '../animation.js';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import { checkFonts } from './parts.js';

/** The properties of a {@link Marquee}. */
export interface MarqueeProps extends WidgetProps {
  text: string;
  /** Default: the theme's. */
  font: Fonts | undefined;
  /** Dots a second. Default: 20. */
  speed: number;
}

const kind = widgetKind<MarqueeProps>(
  'Marquee',
  { text: check.string, font: checkFonts, speed: check.number(0.1, 1000) },
  { text: '', speed: 20 },
);

/** Dots between the end of the text and its next start. */
const GAP = 24;

/** A line of text that goes round when it is too long for its room, and stands still when it is not. */
export class Marquee extends Widget<MarqueeProps> {
  private offset = 0;

  constructor(options: Partial<MarqueeProps> = {}) {
    super(kind, options);
  }

  get text(): string {
    return this.props.text;
  }
  set text(text: string) {
    this.set({ text });
  }

  protected measure(): Size {
    return measureText(this.text, { font: this.props.font ?? this.theme.font });
  }

  protected override changed(before: MarqueeProps): void {
    if (before.text !== this.text) this.offset = 0;
  }

  protected override animate(clock: Clock): Stop | undefined {
    const { width } = this.measure();
    if (width <= this.box.width || this.box.width === 0) return undefined;
    return every(clock, 1000 / this.props.speed, () => {
      this.offset = (this.offset + 1) % (width + GAP);
      this.repaint();
    });
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.measure();
    for (const x of width > this.box.width ? [-this.offset, width + GAP - this.offset] : [0]) {
      painter.text(this.text, x, (this.box.height - height) >> 1, {
        font: this.props.font ?? this.theme.font,
      });
    }
  }
}
