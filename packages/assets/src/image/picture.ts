import { DotglassError, limits } from '@dotglass/core';
import { damaged } from '../damaged.js';

/** A decoded image, before it is fitted and reduced to dots. */
export interface Picture {
  /** Any picture in C source counts as XBM. Users switch on this, so a new name would break their code. */
  readonly format: 'PBM' | 'PGM' | 'PPM' | 'XBM' | 'PNG' | 'BMP' | 'GIF' | 'JPEG';
  readonly width: number;
  readonly height: number;
  /** A byte for each pixel, row by row: 0 is black and 255 white. */
  readonly gray: Uint8Array;
  /** A byte for each pixel, if any is not opaque: 0 is transparent. */
  readonly alpha?: Uint8Array;
  /** How long a frame of an animation stays. */
  readonly millis?: number;
}

/** Refuses a size before anything is allocated for it. */
export function checkSize(width: number, height: number): void {
  if (!(width >= 1 && height >= 1)) damaged(`an image of ${width}x${height} is empty.`);
  if (Math.max(width, height) > limits.bitmapSide || width * height > limits.bitmapDots) {
    throw new DotglassError(
      'limit',
      `an image of ${width}x${height} is too large: the limit is ${limits.bitmapSide} pixels a side and ${limits.bitmapDots} in all.`,
    );
  }
}

/** The brightness of a colour, by the weights of Rec. 601. */
export function luma(red: number, green: number, blue: number): number {
  return Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
}

/** Collects coloured pixels as a picture. It starts transparent. */
export class Canvas {
  readonly gray: Uint8Array;
  readonly alpha: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.gray = new Uint8Array(width * height);
    this.alpha = new Uint8Array(width * height);
  }

  set(at: number, red: number, green: number, blue: number, alpha: number): void {
    this.gray[at] = luma(red, green, blue);
    this.alpha[at] = Math.round(alpha);
  }

  picture(format: Picture['format']): Picture {
    const { width, height, gray, alpha } = this;
    return {
      format,
      width,
      height,
      gray,
      alpha: alpha.every((opacity) => opacity === 255) ? undefined : alpha,
    };
  }
}

export function fromRgba(
  format: Picture['format'],
  width: number,
  height: number,
  rgba: Uint8Array,
): Picture {
  const canvas = new Canvas(width, height);
  for (let at = 0; at < width * height; at++)
    canvas.set(at, rgba[4 * at], rgba[4 * at + 1], rgba[4 * at + 2], rgba[4 * at + 3]);
  return canvas.picture(format);
}
