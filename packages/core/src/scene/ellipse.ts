import * as check from '../check.js';
import { type Box, centred } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { outlineChecks, Outlined, outlineDefaults, type OutlinedProps } from './shape.js';

/** The properties of an {@link Ellipse}. */
export interface EllipseProps extends OutlinedProps {
  radiusX: number;
  radiusY: number;
}

const kind = new NodeKind(
  'Ellipse',
  { ...outlineChecks, radiusX: check.length, radiusY: check.length },
  { ...outlineDefaults, radiusX: 0, radiusY: 0 },
);

/** An ellipse around its origin. */
export class Ellipse extends Outlined<EllipseProps> {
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

  /** @internal */
  protected _measure(): Box {
    return centred(this.radiusX, this.radiusY);
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.ellipse(0, 0, this.radiusX, this.radiusY, this._props);
  }
}
