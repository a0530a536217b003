import { check, type Painter, type Point } from '@dotglass/core';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { DASHES, lineHeight } from '../look/metrics.js';
import { type Range, rangeChecks, Ranged, rangeDefaults, shareOf } from './range.js';

/** The properties of a {@link Gauge}. */
export interface GaugeProps extends WidgetProps, Range {
  /** Shown under the needle. */
  text: string;
}

const kind = widgetKind<GaugeProps>(
  'Gauge',
  { ...rangeChecks, text: check.string },
  { ...rangeDefaults, text: '' },
);

/** The dial runs from 8 o'clock over the top to 4 o'clock, so it is one and a half radii tall. */
const [START_DEGREES, SWEEP_DEGREES] = [150, 240];
const DIVISIONS = 4;

/** A dial with a needle, as large as its room allows. */
export class Gauge extends Ranged<GaugeProps> {
  constructor(options: Partial<GaugeProps> = {}) {
    super(kind, options);
  }

  protected measure(): Size {
    return { width: 41, height: 32 + this.textHeight };
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    const radius = Math.floor(Math.min((width - 1) / 2, (height - 2 - this.textHeight) / 1.5));
    const dialHeight = radius < 5 ? 0 : Math.ceil(1.5 * radius) + 2;
    const [x, y] = [(width - 1) >> 1, radius + ((height - dialHeight - this.textHeight) >> 1)];
    const at = (share: number, length: number): Point => {
      const angle = ((START_DEGREES + share * SWEEP_DEGREES) * Math.PI) / 180;
      return [x + Math.cos(angle) * length, y + Math.sin(angle) * length];
    };
    painter.text(this.props.text.replaceAll('NaN', DASHES), 0, y - radius + dialHeight, {
      font: this.theme.font,
      width,
      align: 'center',
      ellipsis: true,
    });
    if (radius < 5) return;
    painter.arc(x, y, radius, START_DEGREES, START_DEGREES + SWEEP_DEGREES);
    for (let tick = 0; tick <= DIVISIONS; tick++)
      painter.polyline([at(tick / DIVISIONS, radius - 3), at(tick / DIVISIONS, radius)]);
    if (Number.isNaN(this.value)) {
      for (const left of [x - 4, x + 1]) painter.fill(left, y, 4, 1);
      return;
    }
    painter.polyline([[x, y], at(shareOf(this.props), radius - 4)]);
    painter.ellipse(x, y, 2, 2, { fill: true });
  }

  private get textHeight(): number {
    return this.props.text ? lineHeight(this.theme.font) : 0;
  }
}
