import { around, type Box, type Point } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { checkPoints, Shape, shapeChecks, shapeDefaults, type ShapeProps } from './shape.js';

/** The properties of a {@link Polygon}. */
export interface PolygonProps extends ShapeProps {
  /** Measured from the origin. */
  points: readonly Point[];
}

const kind = new NodeKind(
  'Polygon',
  { ...shapeChecks, points: checkPoints },
  { ...shapeDefaults, points: [] },
);

/** A closed shape through a list of points, filled by the even-odd rule. */
export class Polygon extends Shape<PolygonProps> {
  constructor(options: Partial<PolygonProps> = {}) {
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
    painter.polygon(this.points, this._props);
  }
}
