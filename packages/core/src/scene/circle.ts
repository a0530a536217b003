import * as check from '../check.js';
import { type Box, centred } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { outlineChecks, Outlined, outlineDefaults, type OutlinedProps } from './shape.js';

/** The properties of a {@link Circle}. */
export interface CircleProps extends OutlinedProps {
  radius: number;
}

const kind = new NodeKind(
  'Circle',
  { ...outlineChecks, radius: check.length },
  { ...outlineDefaults, radius: 0 },
);

/** A circle around its origin, `2 * radius + 1` dots across. */
export class Circle extends Outlined<CircleProps> {
  constructor(options: Partial<CircleProps> = {}) {
    super(kind, options);
  }

  get radius(): number {
    return this._props.radius;
  }
  set radius(radius: number) {
    this._change({ radius });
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
