import { damaged } from '../damaged.js';
import { checkSize, luma, type Picture } from './picture.js';

const [HASH, LINE_FEED, RETURN, ZERO] = [0x23, 0x0a, 0x0d, 0x30];

const isSpace = (byte: number): boolean => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);

class Scanner {
  at = 0;
  /** Counted from 1. */
  image = 0;

  constructor(readonly bytes: Uint8Array) {}

  fail(cause: string): never {
    return damaged(`image ${this.image} ${cause} (offset ${Math.min(this.at, this.bytes.length)}).`);
  }

  /** Passes white space and comments, and says whether anything is left. */
  skip(): boolean {
    while (this.at < this.bytes.length && (isSpace(this.bytes[this.at]) || this.bytes[this.at] === HASH)) {
      if (this.bytes[this.at] === HASH) this.skipComment();
      else this.at++;
    }
    return this.at < this.bytes.length;
  }

  skipComment(): void {
    while (this.at < this.bytes.length && this.bytes[this.at] !== LINE_FEED && this.bytes[this.at] !== RETURN)
      this.at++;
  }

  number(what: string, digits = Infinity): number {
    if (!this.skip()) this.fail(`is truncated: it ends before its ${what}`);
    const start = this.at;
    let value = 0;
    while (this.at - start < digits && this.bytes[this.at] >= ZERO && this.bytes[this.at] <= ZERO + 9) {
      value = value * 10 + this.bytes[this.at++] - ZERO;
    }
    if (this.at === start) this.fail(`has something other than a number for its ${what}`);
    return value;
  }

  /** Passes the one white space that ends a binary header, and takes the raster. */
  raster(length: number): Uint8Array {
    const { bytes } = this;
    if (bytes[this.at] === HASH) this.skipComment();
    if (this.at < bytes.length && !isSpace(bytes[this.at])) this.fail('has no white space after its header');
    // A header written in text mode ends with two bytes. Only where the raster ends can tell that from a first byte of 10.
    const after = this.at + 2 + length;
    const twoBytes =
      bytes[this.at] === RETURN &&
      bytes[this.at + 1] === LINE_FEED &&
      (after === bytes.length || bytes[after] === 0x50 || isSpace(bytes[after]));
    this.at += twoBytes ? 2 : 1;
    this.need(length);
    return bytes.subarray(this.at, (this.at += length));
  }

  need(length: number): void {
    const left = Math.max(0, this.bytes.length - this.at);
    if (left < length) this.fail(`is truncated: ${length} bytes of pixels are due and ${left} are left`);
  }
}

function readBits(scanner: Scanner, width: number, height: number, binary: boolean): Uint8Array {
  const stride = (width + 7) >> 3;
  const raster = binary ? scanner.raster(stride * height) : undefined;
  if (!raster) scanner.need(width * height);
  const gray = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const bit = raster ? (raster[y * stride + (x >> 3)] >> (7 - (x & 7))) & 1 : scanner.number('pixels', 1);
      if (bit > 1) scanner.fail(`has a pixel of ${bit}, where only 0 and 1 are allowed`);
      gray[y * width + x] = bit ? 0 : 255;
    }
  }
  return gray;
}

function readLevels(scanner: Scanner, pixels: number, channels: number, binary: boolean): Uint8Array {
  const most = scanner.number('maximum value');
  if (most < 1 || most > 0xffff) scanner.fail(`has a maximum value of ${most}, not 1 to 65535`);
  const wide = most > 0xff;
  const raster = binary ? scanner.raster(pixels * channels * (wide ? 2 : 1)) : undefined;
  if (!raster) scanner.need(pixels * channels);
  let at = 0;
  const next = (): number => {
    const value = !raster
      ? scanner.number('pixels')
      : wide
        ? (raster[at++] << 8) | raster[at++]
        : raster[at++];
    if (value > most) scanner.fail(`has a value of ${value}, above its maximum of ${most}`);
    return (value * 255) / most;
  };
  return new Uint8Array(pixels).map(() =>
    channels === 1 ? Math.round(next()) : luma(next(), next(), next()),
  );
}

/** Reads PBM, PGM and PPM images, ASCII or binary, one after another. */
export function* readNetpbm(bytes: Uint8Array): Generator<Picture> {
  const scanner = new Scanner(bytes);
  while (scanner.skip()) {
    scanner.image++;
    const type = bytes[scanner.at + 1] - ZERO;
    if ((bytes[scanner.at] | 0x20) !== 0x70 || !(type >= 1 && type <= 6))
      scanner.fail('does not start with P1 to P6');
    scanner.at += 2;
    const [width, height] = [scanner.number('width'), scanner.number('height')];
    checkSize(width, height);
    const format = (['PBM', 'PGM', 'PPM'] as const)[(type - 1) % 3];
    const gray =
      format === 'PBM'
        ? readBits(scanner, width, height, type > 3)
        : readLevels(scanner, width * height, format === 'PPM' ? 3 : 1, type > 3);
    yield { format, width, height, gray };
  }
}
