import * as check from '../check.js';
import { type Box, centred } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { Shape, shapeChecks, shapeDefaults, type ShapeProps } from './shape.js';

/** The properties of a {@link Circle}. */
export interface CircleProps extends ShapeProps {
  radius: number;
  /** Width of the outline, measured inwards. Default: 1. */
  thickness: number;
}

const kind = new NodeKind(
  'Circle',
  { ...shapeChecks, radius: check.length, thickness: check.length },
  { ...shapeDefaults, radius: 0, thickness: 1 },
);

/** A circle around its origin, `2 * radius + 1` dots across. */
export class Circle extends Shape<CircleProps> {
  constructor(options: Partial<CircleProps> = {}) {
    super(kind, options);
  }

  get radius(): number {
    return this._props.radius;
  }
  set radius(radius: number) {
    this._change({ radius });
  }

  get thickness(): number {
    return this._props.thickness;
  }
  set thickness(thickness: number) {
    this._change({ thickness });
  }

  /** @internal */
  protected _measure(): Box {
    return centred(this.radius, this.radius);
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.ellipse(0, 0, this.radius, this.radius, this._props);
  }
}
