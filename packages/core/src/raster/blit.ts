import type { Box } from '../geometry/box.js';
import type { Bitmap } from './bitmap.js';
import { type Ink, inked } from './ink.js';

/** Inks dots `left` up to `right` of a row, wherever the repeating byte `bits` has a 1. */
export function fillRow(
  target: Bitmap,
  y: number,
  left: number,
  right: number,
  bits: number,
  ink: Ink,
): void {
  const { data } = target;
  const last = y * target.stride + ((right - 1) >> 3);
  let edge = 0xff >> (left & 7);
  for (let at = y * target.stride + (left >> 3); at < last; at++, edge = 0xff) {
    data[at] = inked(data[at], bits & edge, ink);
  }
  data[last] = inked(data[last], bits & edge & (0xff80 >> ((right - 1) & 7)), ink);
}

/** The eight dots of a row from `x` on, which may start up to 7 dots left of the row. */
function eightDots(source: Bitmap, x: number, y: number): number {
  const column = x >> 3;
  const at = y * source.stride + column;
  const first = column < 0 ? 0 : source.data[at];
  const second = column + 1 < source.stride ? source.data[at + 1] : 0;
  return (((first << 8) | second) >> (8 - (x & 7))) & 0xff;
}

/**
 * Draws the part of `source`, placed at (x, y), that falls in `area`, which must lie within both.
 * Under a mask the source's dark dots are drawn too, with the opposite ink.
 */
export function blit(
  target: Bitmap,
  area: Box,
  source: Bitmap,
  x: number,
  y: number,
  ink: Ink,
  mask?: Bitmap,
): void {
  const { data, stride } = target;
  const right = area.x + area.width - 1;
  const opposite = ink === 'set' ? 'clear' : 'set';
  for (let column = area.x >> 3; column <= right >> 3; column++) {
    let edge = column === area.x >> 3 ? 0xff >> (area.x & 7) : 0xff;
    if (column === right >> 3) edge &= 0xff80 >> (right & 7);
    for (let row = area.y; row < area.y + area.height; row++) {
      const at = row * stride + column;
      const covered = mask ? edge & eightDots(mask, column * 8 - x, row - y) : edge;
      if (mask && ink !== 'invert') data[at] = inked(data[at], covered, opposite);
      data[at] = inked(data[at], covered & eightDots(source, column * 8 - x, row - y), ink);
    }
  }
}
