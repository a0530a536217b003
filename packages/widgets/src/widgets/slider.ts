import type { Painter } from '@dotglass/core';
import { type Size, widgetKind } from '../widget.js';
import { dim, rowHeight } from './parts.js';
import { Adjustable, adjustableChecks, type AdjustableProps, rangeDefaults, shareOf } from './range.js';

const kind = widgetKind<AdjustableProps>('Slider', adjustableChecks, { ...rangeDefaults, step: 1 });

const KNOB = 7;

/** A number as a knob on a track. The knob is solid with the focus, and has arrows while it is being moved. */
export class Slider extends Adjustable<AdjustableProps> {
  constructor(options: Partial<AdjustableProps> = {}) {
    super(kind, options);
  }

  protected measure(): Size {
    return { width: 48, height: rowHeight(this.theme) };
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    const x = Math.round(shareOf(this.props) * (width - KNOB));
    const y = height >> 1;
    painter.fill(0, y, width, 1);
    painter.fill(0, y - 1, x, 3);
    painter.fill(x - 1, y - 3, KNOB + 2, KNOB, 'clear');
    if (this.editing) {
      painter.polygon(
        [
          [x - 1, y],
          [x + 2, y - 3],
          [x + 2, y + 3],
        ],
        { fill: true },
      );
      painter.polygon(
        [
          [x + 7, y],
          [x + 4, y - 3],
          [x + 4, y + 3],
        ],
        { fill: true },
      );
    } else painter.rect(x, y - 3, KNOB, KNOB, { radius: 2, fill: this.focused });
    if (!this.props.enabled) dim(painter, this.box);
  }
}
