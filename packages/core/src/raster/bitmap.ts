import * as check from '../check.js';
import { DotglassError } from '../errors.js';
import { limits } from '../limits.js';

const side = check.integer(0, Number.MAX_SAFE_INTEGER);

/** A packed 1-bit picture. Rows start on a byte, the top bit is the leftmost dot, and 1 is lit. */
export class Bitmap {
  /** Bytes in a row. */
  readonly stride: number;
  /** The rows, top first. Bits past the right edge are 0. */
  readonly data: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    side(width, 'Bitmap width');
    side(height, 'Bitmap height');
    if (Math.max(width, height) > limits.bitmapSide || width * height > limits.bitmapDots) {
      throw new DotglassError(
        'limit',
        `${width}x${height} is too large: the limit is ${limits.bitmapSide} dots a side and ${limits.bitmapDots} in all.`,
      );
    }
    this.stride = (width + 7) >> 3;
    this.data = new Uint8Array(this.stride * height);
  }

  /** Reads rows of `#` (lit) and `.` (dark). White space separates the rows. */
  static parse(picture: string): Bitmap {
    const rows = picture.split(/\s+/).filter(Boolean);
    const bitmap = new Bitmap(rows[0]?.length ?? 0, rows.length);
    rows.forEach((row, y) => {
      if (row.length !== bitmap.width || /[^#.]/.test(row)) {
        throw new DotglassError(
          'bad-value',
          `Row ${y + 1} of the picture must be ${bitmap.width} of "#" and ".", not "${row}".`,
        );
      }
      for (let x = 0; x < row.length; x++) if (row[x] === '#') bitmap.set(x, y);
    });
    return bitmap;
  }

  /** Copies packed rows. The bit order must be stated, because the wrong one mirrors every 8 dots. */
  static fromBytes(
    width: number,
    height: number,
    bytes: ArrayLike<number>,
    order: 'msb-first' | 'lsb-first',
  ): Bitmap {
    check.oneOf('msb-first', 'lsb-first')(order, 'The bit order');
    const bitmap = new Bitmap(width, height);
    const { data, stride } = bitmap;
    if (bytes.length !== data.length) {
      throw new DotglassError(
        'bad-value',
        `A ${width}x${height} bitmap takes ${data.length} bytes, not ${bytes.length}.`,
      );
    }
    data.set(bytes);
    if (order === 'lsb-first') data.set(data.map(reverseBits));
    if (width & 7)
      for (let at = stride - 1; at < data.length; at += stride) data[at] &= 0xff00 >> (width & 7);
    return bitmap;
  }

  /** Whether a dot is lit. Dots outside the bitmap are dark. */
  get(x: number, y: number): boolean {
    return this.holds(x, y) && (this.data[y * this.stride + (x >> 3)] & (0x80 >> (x & 7))) !== 0;
  }

  /** Lights or darkens one dot. Dots outside the bitmap are ignored. */
  set(x: number, y: number, lit = true): void {
    if (!this.holds(x, y)) return;
    const at = y * this.stride + (x >> 3);
    if (lit) this.data[at] |= 0x80 >> (x & 7);
    else this.data[at] &= ~(0x80 >> (x & 7));
  }

  /** A copy with its own bytes. */
  clone(): Bitmap {
    const copy = new Bitmap(this.width, this.height);
    copy.data.set(this.data);
    return copy;
  }

  /** Whether both have the same size and the same dots. */
  equals(other: Bitmap): boolean {
    if (this.width !== other.width || this.height !== other.height) return false;
    for (let at = 0; at < this.data.length; at++) if (this.data[at] !== other.data[at]) return false;
    return true;
  }

  /** The picture as {@link Bitmap.parse} reads it. */
  toString(): string {
    const row = (y: number): string =>
      Array.from({ length: this.width }, (_, x) => (this.get(x, y) ? '#' : '.')).join('');
    return Array.from({ length: this.height }, (_, y) => row(y)).join('\n');
  }

  private holds(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }
}

/** Accepts a bitmap. */
export const checkBitmap: check.Check<Bitmap> = check.that('a Bitmap', (value) => value instanceof Bitmap);

function reverseBits(byte: number): number {
  const nibbles = (byte >> 4) | ((byte & 0x0f) << 4);
  const pairs = ((nibbles & 0xcc) >> 2) | ((nibbles & 0x33) << 2);
  return ((pairs & 0xaa) >> 1) | ((pairs & 0x55) << 1);
}
