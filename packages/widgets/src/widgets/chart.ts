import { type Box, check, type Painter, type Point } from '@dotglass/core';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { Widget } from '../widget.js';
import { keptList, reading } from '../checks.js';
import { lineHeight, textWidth } from '../look/metrics.js';
import { shareOf } from './range.js';

/** The properties of a {@link LineChart} or a {@link BarChart}. */
export interface ChartProps extends WidgetProps {
  /** Oldest first. If there are more than fit, the newest are shown. NaN leaves a gap. */
  values: readonly number[];
  /** The ends of the scale. Default: those of the values that are shown. */
  min: number | undefined;
  max: number | undefined;
  /** Prints the ends of the scale at the left. Default: `true`. */
  labels: boolean;
}

const limit = check.optional(check.number());
const [lineKind, barKind] = ['LineChart', 'BarChart'].map((name) =>
  widgetKind<ChartProps>(
    name,
    { values: keptList(reading), min: limit, max: limit, labels: check.flag },
    { values: [], labels: true, grow: 1 },
  ),
);

/** No panel can show more than this many pushed values. */
const KEPT_VALUES = 320;

/** Values against two axes. */
export abstract class Chart extends Widget<ChartProps> {
  /** Adds the newest value. */
  push(value: number): void {
    this.set({ values: [...this.props.values.slice(1 - KEPT_VALUES), value] });
  }

  protected measure(): Size {
    return { width: 48, height: 20 };
  }

  /** The least width that a value takes. */
  protected abstract get pitch(): number;

  /** Draws values, each as a share of the scale, within `area`. */
  protected abstract plot(painter: Painter, shares: readonly number[], area: Box): void;

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    const font = this.theme.smallFont;
    const values = this.props.values.slice(-Math.floor(width / this.pitch));
    // Bars stand on zero, or their heights would mislead.
    const known = values.filter((value) => !Number.isNaN(value));
    const span = [...known, ...(known.length === 0 || this.pitch > 1 ? [0] : [])];
    const { min = Math.min(...span), max = Math.max(...span) } = this.props;
    const ends =
      this.props.labels && height >= 2 * lineHeight(font) - 1 && known.length + Number(min !== max) > 0
        ? [max, min].map((end) => String(Math.abs(end) >= 100 ? Math.round(end) : Number(end.toPrecision(2))))
        : [];
    const axis = Math.max(0, ...ends.map((end) => textWidth(end, font) + 1));
    ends.forEach((end, index) =>
      painter.text(end, axis - 1, index * (height + 1 - lineHeight(font)), { font, align: 'right' }),
    );
    painter.polyline([
      [axis, 0],
      [axis, height - 1],
      [width - 1, height - 1],
    ]);
    const area = { x: axis + 2, y: 0, width: width - axis - 2, height: height - 2 };
    const shown = values.slice(-Math.max(1, Math.floor((area.width + this.pitch - 1) / this.pitch)));
    if (shown.length > 0)
      this.plot(
        painter,
        shown.map((value) => shareOf({ value, min, max })),
        area,
      );
  }
}

/** Values joined by a line, spread across the width. */
export class LineChart extends Chart {
  constructor(options: Partial<ChartProps> = {}) {
    super(lineKind, options);
  }

  protected get pitch(): number {
    return 1;
  }

  protected plot(painter: Painter, shares: readonly number[], { x, width, height }: Box): void {
    let stretch: Point[] = [];
    for (const [index, share] of [...shares, NaN].entries()) {
      if (Number.isNaN(share)) {
        painter.polyline(stretch);
        stretch = [];
      } else
        stretch.push([
          x + (index * (width - 1)) / Math.max(1, shares.length - 1),
          (1 - share) * (height - 1),
        ]);
    }
  }
}

/** A bar for each value. */
export class BarChart extends Chart {
  constructor(options: Partial<ChartProps> = {}) {
    super(barKind, options);
  }

  protected get pitch(): number {
    return 2;
  }

  protected plot(painter: Painter, shares: readonly number[], { x, width, height }: Box): void {
    const pitch = Math.floor((width + 1) / shares.length);
    shares.forEach((share, index) =>
      painter.fill(
        x + index * pitch,
        height - Math.round((share || 0) * height),
        pitch - 1,
        Math.round((share || 0) * height),
      ),
    );
  }
}
