import * as check from '../check.js';
import { type Box, centred } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { outlineChecks, Outlined, outlineDefaults, type OutlinedProps } from './shape.js';

/** The properties of an {@link Arc}. */
export interface ArcProps extends OutlinedProps {
  radius: number;
  /** Degrees clockwise from 3 o'clock. Default: 0. */
  start: number;
  /** The arc runs clockwise from `start` to here. Default: 360. */
  end: number;
}

const kind = new NodeKind(
  'Arc',
  {
    ...outlineChecks,
    radius: check.length,
    start: check.number(),
    end: check.number(),
  },
  { ...outlineDefaults, radius: 0, start: 0, end: 360 },
);

/** Part of a circle around its origin. Filled, it is a pie slice. */
export class Arc extends Outlined<ArcProps> {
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

  /** @internal */
  protected _measure(): Box {
    return centred(this.radius, this.radius);
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.arc(0, 0, this.radius, this.start, this.end, this._props);
  }
}
