import * as check from '../check.js';
import { around, type Box } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { Inked, inkChecks, inkDefaults, type InkedProps } from './shape.js';

/** The properties of a {@link Line}. */
export interface LineProps extends InkedProps {
  /** The ends, measured from the origin. Default: 0. */
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

const kind = new NodeKind(
  'Line',
  { ...inkChecks, x1: check.coordinate, y1: check.coordinate, x2: check.coordinate, y2: check.coordinate },
  { ...inkDefaults, x1: 0, y1: 0, x2: 0, y2: 0 },
);

/** A straight line, both ends included. */
export class Line extends Inked<LineProps> {
  constructor(options: Partial<LineProps> = {}) {
    super(kind, options);
  }

  get x1(): number {
    return this._props.x1;
  }
  set x1(x1: number) {
    this._change({ x1 });
  }

  get y1(): number {
    return this._props.y1;
  }
  set y1(y1: number) {
    this._change({ y1 });
  }

  get x2(): number {
    return this._props.x2;
  }
  set x2(x2: number) {
    this._change({ x2 });
  }

  get y2(): number {
    return this._props.y2;
  }
  set y2(y2: number) {
    this._change({ y2 });
  }

  /** @internal */
  protected _measure(): Box {
    return around([
      [this.x1, this.y1],
      [this.x2, this.y2],
    ]);
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.line(this.x1, this.y1, this.x2, this.y2, this.ink);
  }
}
