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
    return this.props.points;
  }
  set points(points: readonly Point[]) {
    this.change({ points });
  }

  /** @internal */
  protected measure(): Box {
    return around(this.points);
  }

  /** @internal */
  paint(painter: Painter): void {
    painter.polyline(this.points, this.ink);
  }
}
