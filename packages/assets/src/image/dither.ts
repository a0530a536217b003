import { Bitmap } from '@dotglass/core';
import type { Levels } from './resample.js';

/** How shades become dots. */
export type Dither = 'threshold' | 'ordered' | 'floyd-steinberg' | 'atkinson';

/** Where a dot's error goes: across, down, and what share. Atkinson drops a quarter, which keeps highlights clean. */
const SPREAD: Readonly<Record<Dither, readonly (readonly [number, number, number])[]>> = {
  threshold: [],
  ordered: [],
  'floyd-steinberg': [
    [1, 0, 7 / 16],
    [-1, 1, 3 / 16],
    [0, 1, 5 / 16],
    [1, 1, 1 / 16],
  ],
  atkinson: [
    [1, 0, 1 / 8],
    [2, 0, 1 / 8],
    [-1, 1, 1 / 8],
    [0, 1, 1 / 8],
    [1, 1, 1 / 8],
    [0, 2, 1 / 8],
  ],
};

/** The 8x8 Bayer matrix, from 0 to 63: the bits of `x ^ y` and `y`, interleaved and reversed. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return rank;
}

export const OPAQUE_ENOUGH = 127.5;

/** Lights the dots that are darker than `threshold` and not transparent. The levels are used up. */
export function dither({ width, height, gray, alpha }: Levels, method: Dither, threshold: number): Bitmap {
  const bitmap = new Bitmap(width, height);
  const spread = SPREAD[method];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * width + x;
      if (alpha[at] < OPAQUE_ENOUGH) continue;
      const lit = gray[at] < threshold + (method === 'ordered' ? 4 * bayer(x, y) - 126 : 0);
      if (lit) bitmap.set(x, y);
      const error = gray[at] - (lit ? 0 : 255);
      for (const [across, down, share] of spread) {
        if (x + across >= 0 && x + across < width && y + down < height)
          gray[at + down * width + across] += error * share;
      }
    }
  }
  return bitmap;
}
