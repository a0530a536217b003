import * as check from '../check.js';
import type { Box } from '../geometry/box.js';
import { type Bitmap, checkBitmap } from '../raster/bitmap.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind, type NodeProps } from './node.js';
import { checkScale, Inked, inkChecks, inkDefaults, type InkedProps } from './shape.js';

/** The properties of a {@link Sprite}. */
export interface SpriteProps extends InkedProps {
  bitmap: Bitmap;
  /** Where the mask is lit the bitmap is opaque. Without one, dark dots are transparent. */
  mask: Bitmap | undefined;
  /** Whole-number enlargement. Default: 1. */
  scale: number;
}

const kind = new NodeKind<Omit<SpriteProps, keyof NodeProps>>(
  'Sprite',
  { ...inkChecks, bitmap: checkBitmap, mask: check.optional(checkBitmap), scale: checkScale },
  { ...inkDefaults, scale: 1 },
);

/** A bitmap in the scene. After changing its dots in place, call `invalidate()`. */
export class Sprite extends Inked<SpriteProps> {
  constructor(options: Partial<SpriteProps> & Pick<SpriteProps, 'bitmap'>) {
    super(kind, options);
  }

  get bitmap(): Bitmap {
    return this._props.bitmap;
  }
  set bitmap(bitmap: Bitmap) {
    this._change({ bitmap });
  }

  get mask(): Bitmap | undefined {
    return this._props.mask;
  }
  set mask(mask: Bitmap | undefined) {
    this._change({ mask });
  }

  get scale(): number {
    return this._props.scale;
  }
  set scale(scale: number) {
    this._change({ scale });
  }

  /** @internal */
  protected _measure(): Box {
    return { x: 0, y: 0, width: this.bitmap.width * this.scale, height: this.bitmap.height * this.scale };
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.bitmap(this.bitmap, 0, 0, this._props);
  }
}
