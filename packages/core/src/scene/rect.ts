import * as check from '../check.js';
import type { Box } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind } from './node.js';
import { outlineChecks, Outlined, outlineDefaults, type OutlinedProps } from './shape.js';

/** The properties of a {@link Rect}. */
export interface RectProps extends OutlinedProps {
  width: number;
  height: number;
  /** Rounds the corners. Default: 0. */
  radius: number;
}

const kind = new NodeKind(
  'Rect',
  {
    ...outlineChecks,
    width: check.length,
    height: check.length,
    radius: check.length,
  },
  { ...outlineDefaults, width: 0, height: 0, radius: 0 },
);

/** A rectangle from its origin to the right and down. */
export class Rect extends Outlined<RectProps> {
  constructor(options: Partial<RectProps> = {}) {
    super(kind, options);
  }

  get width(): number {
    return this._props.width;
  }
  set width(width: number) {
    this._change({ width });
  }

  get height(): number {
    return this._props.height;
  }
  set height(height: number) {
    this._change({ height });
  }

  get radius(): number {
    return this._props.radius;
  }
  set radius(radius: number) {
    this._change({ radius });
  }

  /** @internal */
  protected _measure(): Box {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.rect(0, 0, this.width, this.height, this._props);
  }
}
