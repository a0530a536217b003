import * as check from '../check.js';
import { type Box, centred } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { Shape, shapeChecks, shapeDefaults, type ShapeProps } from './shape.js';

/** The properties of an {@link Arc}. */
export interface ArcProps extends ShapeProps {
  radius: number;
  /** Degrees clockwise from 3 o'clock. Default: 0. */
  start: number;
  /** The arc runs clockwise from `start` to here. Default: 360. */
  end: number;
  /** Width of the outline, measured inwards. Default: 1. */
  thickness: number;
}

const kind = new NodeKind(
  'Arc',
  {
    ...shapeChecks,
    radius: check.length,
    start: check.number(),
    end: check.number(),
    thickness: check.length,
  },
  { ...shapeDefaults, radius: 0, start: 0, end: 360, thickness: 1 },
);

/** Part of a circle around its origin. Filled, it is a pie slice. */
export class Arc extends Shape<ArcProps> {
  constructor(options: Partial<ArcProps> = {}) {
    super(kind, options);
  }

  get radius(): number {
    return this._props.radius;
  }
  set radius(radius: number) {
    this._change({ radius });
  }

  get start(): number {
    return this._props.start;
  }
  set start(start: number) {
    this._change({ start });
  }

  get end(): number {
    return this._props.end;
  }
  set end(end: number) {
    this._change({ end });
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
    painter.arc(0, 0, this.radius, this.start, this.end, this._props);
  }
}
