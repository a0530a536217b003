import { check, type Painter } from '@dotglass/core';
import { type Size, widgetKind, type WidgetProps } from '../widget.js';
import { framedHeight, lineHeight } from './parts.js';
import { type Range, rangeChecks, Ranged, rangeDefaults, shareOf } from './range.js';

/** The properties of a {@link ProgressBar}. */
export interface ProgressBarProps extends WidgetProps, Range {
  /** Shown across the middle of the bar. */
  text: string;
}

const kind = widgetKind<ProgressBarProps>(
  'ProgressBar',
  { ...rangeChecks, text: check.string },
  { ...rangeDefaults, text: '' },
);

/** A bar that fills from the left. */
export class ProgressBar extends Ranged<ProgressBarProps> {
  constructor(options: Partial<ProgressBarProps> = {}) {
    super(kind, options);
  }

  protected measure(): Size {
    return { width: 48, height: this.props.text ? framedHeight(this.theme) : 7 };
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    const { font, radius } = this.theme;
    const { text } = this.props;
    // Text needs the whole height to stand on, so the fill then reaches the outline.
    const inset = text ? 1 : 2;
    painter.rect(0, 0, width, height, { radius });
    painter.fill(inset, inset, shareOf(this.props) * (width - 2 * inset), height - 2 * inset);
    painter.text(text, 0, (height + 1 - lineHeight(font)) >> 1, {
      font,
      width,
      align: 'center',
      ink: 'invert',
    });
  }
}
