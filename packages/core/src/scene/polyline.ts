import { around, type Box, type Point } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { checkPoints, Inked, inkChecks, inkDefaults, type InkedProps } from './shape.js';

/** The properties of a {@link Polyline}. */
export interface PolylineProps extends InkedProps {
  /** Measured from the origin. */
  points: readonly Point[];
}

const kind = new NodeKind('Polyline', { ...inkChecks, points: checkPoints }, { ...inkDefaults, points: [] });

/** Lines through a list of points. */
export class Polyline extends Inked<PolylineProps> {
  constructor(options: Partial<PolylineProps> = {}) {
    super(kind, options);
  }

  get points(): readonly Point[] {
    return this._props.points;
  }
  set points(points: readonly Point[]) {
    this._change({ points });
  }

  /** @internal */
  protected _measure(): Box {
    return around(this.points);
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.polyline(this.points, this.ink);
  }
}
