import * as check from '../check.js';
import { type Box, centred } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { Shape, shapeChecks, shapeDefaults, type ShapeProps } from './shape.js';

/** The properties of an {@link Ellipse}. */
export interface EllipseProps extends ShapeProps {
  radiusX: number;
  radiusY: number;
  /** Width of the outline, measured inwards. Default: 1. */
  thickness: number;
}

const kind = new NodeKind(
  'Ellipse',
  { ...shapeChecks, radiusX: check.length, radiusY: check.length, thickness: check.length },
  { ...shapeDefaults, radiusX: 0, radiusY: 0, thickness: 1 },
);

/** An ellipse around its origin. */
export class Ellipse extends Shape<EllipseProps> {
  constructor(options: Partial<EllipseProps> = {}) {
    super(kind, options);
  }

  get radiusX(): number {
    return this._props.radiusX;
  }
  set radiusX(radiusX: number) {
    this._change({ radiusX });
  }

  get radiusY(): number {
    return this._props.radiusY;
  }
  set radiusY(radiusY: number) {
    this._change({ radiusY });
  }

  get thickness(): number {
    return this._props.thickness;
  }
  set thickness(thickness: number) {
    this._change({ thickness });
  }

  /** @internal */
  protected _measure(): Box {
    return centred(this.radiusX, this.radiusY);
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.ellipse(0, 0, this.radiusX, this.radiusY, this._props);
  }
}
