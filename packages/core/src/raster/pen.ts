import type { Bitmap } from './bitmap.js';
import type { Ink, Pattern } from './ink.js';

/** Takes the dots `left` up to `right` of a row. They may reach outside the clip. */
export interface Spans {
  span(y: number, left: number, right: number): void;
  dot(x: number, y: number): void;
}

/**
 * Puts ink on a bitmap, within a clip, in the bitmap's own coordinates. A painter keeps one and dips it for
 * each shape, so drawing allocates nothing.
 */
export class Pen implements Spans {
  left = 0;
  top = 0;
  right: number;
  bottom: number;
  private readonly data: Uint8Array;
  /** The same bytes, for taking 32 dots at a time. */
  private readonly words: DataView;
  private readonly stride: number;
  /** Every ink is "darken, then flip", with either left out. So no loop has to ask which it is. */
  private darken = -1;
  private flip = -1;
  private pattern: Pattern | undefined = undefined;
  private patternX = 0;
  private patternY = 0;

  constructor({ data, stride, width, height }: Bitmap) {
    this.data = data;
    this.words = new DataView(data.buffer, data.byteOffset, data.length);
    this.stride = stride;
    this.right = width;
    this.bottom = height;
  }

  /** Chooses a solid ink. */
  dip(ink: Ink): void {
    this.darken = ink === 'set' || ink === 'clear' ? -1 : 0;
    this.flip = ink === 'clear' ? 0 : -1;
    this.pattern = undefined;
  }

  /** Lets the ink through only a pattern, which repeats from (x, y), until the next `dip`. */
  stencil(pattern: Pattern, x: number, y: number): void {
    this.pattern = pattern;
    this.patternX = x & 7;
    this.patternY = y & 7;
  }

  /** Inks one dot with an ink of its own, which is quicker than a `dip` for each. */
  dab(x: number, y: number, ink: Ink): void {
    if (x < this.left || x >= this.right || y < this.top || y >= this.bottom) return;
    const at = y * this.stride + (x >> 3);
    const bit = 0x80 >> (x & 7);
    if (ink === 'set') this.data[at] |= bit;
    else if (ink === 'clear') this.data[at] &= ~bit;
    else this.data[at] ^= bit;
  }

  dot(x: number, y: number): void {
    if (x >= this.left && x < this.right && y >= this.top && y < this.bottom)
      this.touch(y * this.stride + (x >> 3), this.bitsOf(y) & (0x80 >> (x & 7)));
  }

  /**
   * Inks `count` dots by Bresenham's method, from (x, y) on to the right, or downwards if `steep`. Each step adds
   * `rise` to `error`, and goes a dot sideways when that leaves the range from 0 up to `whole`.
   */
  walk(
    x: number,
    y: number,
    count: number,
    steep: boolean,
    error: number,
    rise: number,
    whole: number,
  ): void {
    const { data, stride, left, top, right, bottom, darken, flip, pattern } = this;
    const across = steep ? 0 : 1;
    const down = 1 - across;
    for (; count > 0; count--) {
      if (x >= left && x < right && y >= top && y < bottom) {
        const at = y * stride + (x >> 3);
        const bit = (0x80 >> (x & 7)) & (pattern ? this.bitsOf(y) : 0xff);
        data[at] = (data[at] & ~(bit & darken)) ^ (bit & flip);
      }
      error += rise;
      // -1, 0 or 1, with no branch for the processor to guess wrongly.
      const side = (error >> 31) - ((whole - 1 - error) >> 31);
      error -= Math.imul(side, whole);
      x += across + Math.imul(side, down);
      y += down + Math.imul(side, across);
    }
  }

  span(y: number, left: number, right: number): void {
    if (left < this.left) left = this.left;
    if (right > this.right) right = this.right;
    if (left >= right || y < this.top || y >= this.bottom) return;
    if (this.pattern || this.stride < 4) return this.spanByBytes(y, left, right);
    const { words, darken, flip } = this;
    const row = y * this.stride;
    do {
      const column = this.wordAt(left);
      const to = Math.min(right, 8 * column + 32);
      const bits = bitsBetween(left - 8 * column, to - 8 * column);
      words.setInt32(row + column, (words.getInt32(row + column) & ~(bits & darken)) ^ (bits & flip));
      left = to;
    } while (left < right);
  }

  /** Inks a rectangle, given by its edges, a column of 32 dots at a time. */
  box(x1: number, y1: number, x2: number, y2: number): void {
    if (x1 >= this.right || x2 <= this.left || y1 >= this.bottom || y2 <= this.top || x1 >= x2 || y1 >= y2)
      return;
    const left = Math.max(x1, this.left) | 0;
    const right = Math.min(x2, this.right) | 0;
    const top = Math.max(y1, this.top) | 0;
    const bottom = Math.min(y2, this.bottom) | 0;
    if (this.pattern || this.stride < 4) {
      for (let y = top; y < bottom; y++) this.span(y, left, right);
      return;
    }
    const { words, stride } = this;
    for (let from = left; from < right;) {
      const column = this.wordAt(from);
      const to = Math.min(right, 8 * column + 32);
      const bits = bitsBetween(from - 8 * column, to - 8 * column);
      const keep = ~(bits & this.darken);
      const flip = bits & this.flip;
      for (let at = top * stride + column, end = bottom * stride; at < end; at += stride)
        words.setInt32(at, (words.getInt32(at) & keep) ^ flip);
      from = to;
    }
  }

  /** Inks the lit dots of `source`, placed at (x, y). Under a mask its dark dots get the opposite ink. */
  bitmap(source: Bitmap, x: number, y: number, mask?: Bitmap): void {
    const left = Math.max(x, this.left);
    const top = Math.max(y, this.top);
    const right = Math.min(x + Math.min(source.width, (mask ?? source).width), this.right);
    const bottom = Math.min(y + Math.min(source.height, (mask ?? source).height), this.bottom);
    if (left >= right || top >= bottom) return;
    if (!mask && source.stride === 1 && this.stride >= 4)
      return this.narrow(source, x, y, left, top, right, bottom);
    const { data, stride, darken, flip } = this;
    const last = (right - 1) >> 3;
    let edge = 0xff >> (left & 7);
    for (let column = left >> 3; column <= last; column++, edge = 0xff) {
      if (column === last) edge &= 0xff80 >> ((right - 1) & 7);
      const from = (column * 8 - x) | 0;
      for (let row = (top - y) | 0, at = top * stride + column; row < bottom - y; row++, at += stride) {
        const covered = mask ? edge & eightDots(mask, from, row) : edge;
        const lit = covered & eightDots(source, from, row);
        const dark = mask ? covered & ~lit & darken : 0;
        data[at] = (data[at] & ~((lit & darken) | dark)) ^ ((lit & flip) | (dark & ~flip));
      }
    }
  }

  private bitsOf(y: number): number {
    return this.pattern ? (this.pattern[(y - this.patternY) & 7] * 0x101) >> this.patternX : 0xff;
  }

  private spanByBytes(y: number, left: number, right: number): void {
    const bits = this.bitsOf(y);
    const row = y * this.stride;
    const last = row + ((right - 1) >> 3);
    let edge = 0xff >> (left & 7);
    for (let at = row + (left >> 3); at < last; at++, edge = 0xff) this.touch(at, bits & edge);
    this.touch(last, bits & edge & (0xff80 >> ((right - 1) & 7)));
  }

  /** The part of a bitmap that is at most 8 dots wide, as most glyphs are. Each of its rows goes in one word. */
  private narrow(
    { data }: Bitmap,
    x: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    const { words, stride, darken, flip } = this;
    const column = this.wordAt(left);
    const edge = bitsBetween(left - 8 * column, right - 8 * column);
    const offset = x - 8 * column;
    const up = Math.max(0, 24 - offset);
    const down = Math.max(0, offset - 24);
    for (let row = top - y, at = top * stride + column; row < bottom - y; row++, at += stride) {
      const lit = ((data[row] << up) >> down) & edge;
      words.setInt32(at, (words.getInt32(at) & ~(lit & darken)) ^ (lit & flip));
    }
  }

  /** The first byte of a word that holds the dot `x` and stays within its row. */
  private wordAt(x: number): number {
    return Math.min(x >> 3, this.stride - 4);
  }

  private touch(at: number, bits: number): void {
    this.data[at] = (this.data[at] & ~(bits & this.darken)) ^ (bits & this.flip);
  }
}

/** A word with the dots `from` up to `to` set, counted from the top bit. */
function bitsBetween(from: number, to: number): number {
  return (-1 >>> from) & (-1 << (32 - to));
}

/** The eight dots of a row from `x` on, which may start up to 7 dots left of the row. */
function eightDots({ data, stride }: Bitmap, x: number, y: number): number {
  const column = x >> 3;
  const at = y * stride + column;
  const first = column < 0 ? 0 : data[at];
  const second = column + 1 < stride ? data[at + 1] : 0;
  return ((first << 8) | second) >> (8 - (x & 7));
}
