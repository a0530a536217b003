import { DotglassError, limits } from '@dotglass/core';
import { damaged } from '../damaged.js';

/** A decoded image, before it is fitted and reduced to dots. */
export interface Picture {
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
