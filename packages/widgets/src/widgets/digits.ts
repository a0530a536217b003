import { check, type Painter } from '@dotglass/core';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import { firstFont, lineHeight, textWidth } from './parts.js';

/** The properties of {@link Digits}. */
export interface DigitsProps extends WidgetProps {
  text: string;
  /** Shown after the digits, in the normal font. */
  unit: string;
  /** Whole-number enlargement. Default: 1. */
  scale: number;
  /** Default: `'center'`. */
  align: 'left' | 'center' | 'right';
}

const kind = widgetKind<DigitsProps>(
  'Digits',
  {
    text: check.string,
    unit: check.string,
    scale: check.integer(1, 16),
    align: check.oneOf('left', 'center', 'right'),
  },
  { text: '', unit: '', scale: 1, align: 'center' },
);

/** A reading in the theme's large font. */
export class Digits extends Widget<DigitsProps> {
  constructor(options: Partial<DigitsProps> = {}) {
    super(kind, options);
  }

  get text(): string {
    return this.props.text;
  }
  set text(text: string) {
    this.set({ text });
  }

  protected measure(): Size {
    const { text, unit, scale } = this.props;
    const { font, largeFont } = this.theme;
    return {
      width: textWidth(text, largeFont) * scale + (unit ? 2 + textWidth(unit, font) : 0),
      height: lineHeight(largeFont) * scale,
    };
  }

  protected override draw(painter: Painter): void {
    const { text, unit, scale, align } = this.props;
    const { font, largeFont } = this.theme;
    const { width, height } = this.measure();
    const x = align === 'left' ? 0 : (this.box.width - width) >> (align === 'center' ? 1 : 0);
    const y = (this.box.height - height) >> 1;
    painter.text(text, x, y, { font: largeFont, scale });
    painter.text(unit, x + width, y + firstFont(largeFont).ascent * scale - firstFont(font).ascent, {
      font,
      align: 'right',
    });
  }
}
