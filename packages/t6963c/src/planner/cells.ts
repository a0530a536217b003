import type { MemoryMap } from '../profile.js';

/** A number that spreads tiles over hash tables. */
export function tileHash(top: number, bottom: number): number {
  return Math.imul(Math.imul(top, 0x85ebca6b) ^ (top >>> 15) ^ bottom ^ (bottom >>> 13), 0x9e3779b1);
}

/** Rows from the first to the last that differ between two tiles, given the XOR of their halves. */
export function changedSpan(top: number, bottom: number): number {
  if ((top | bottom) === 0) return 0;
  const lowest = (word: number): number => (31 - Math.clz32(word & -word)) >> 3;
  const highest = (word: number): number => (31 - Math.clz32(word)) >> 3;
  return (bottom ? 4 + highest(bottom) : highest(top)) - (top ? lowest(top) : 4 + lowest(bottom)) + 1;
}

/** Cuts a picture into 8x8 tiles. A tile is two words of four rows each, the upper row in the lower byte. */
export function cutIntoTiles(picture: Uint8Array, { stride, textRows }: MemoryMap, tiles: Int32Array): void {
  for (let half = 0; half < 2 * textRows; half++) {
    for (let column = 0, at = half * 4 * stride; column < stride; column++, at++) {
      const rows =
        picture[at] |
        (picture[at + stride] << 8) |
        (picture[at + 2 * stride] << 16) |
        (picture[at + 3 * stride] << 24);
      tiles[2 * ((half >> 1) * stride + column) + (half & 1)] = rows;
    }
  }
}
