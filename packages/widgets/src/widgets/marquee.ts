import { check, type Clock, type Fonts, measureText, type Painter } from '@dotglass/core';
import { every, type Stop } from '../animation.js';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { Widget } from '../widget.js';
import { optionalFonts } from '../checks.js';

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
  { text: check.string, font: optionalFonts, speed: check.number(0.1, 1000) },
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

  /** @internal */
  override _least(axis: keyof Size): number {
    return axis === 'width' && this.props.width === undefined
      ? Math.min(this.preferred.width, GAP)
      : super._least(axis);
  }

  protected measure(): Size {
    return measureText(this.text, { font: this.props.font ?? this.theme.font });
  }

  protected override changed(before: MarqueeProps): void {
    // Text that differs only in its digits, as with a clock in it, goes on from where it was.
    const words = (text: string): string => text.replace(/\d+/g, '0');
    if (words(before.text) !== words(this.text)) this.offset = 0;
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
