import { DotglassError } from './errors.js';
import { Bitmap } from './raster/bitmap.js';
import { type Font, type Glyph, lazyFont } from './text/font.js';

/** A picture with its transparency, in the shape that a `Sprite` takes. */
export interface MaskedBitmap {
  readonly bitmap: Bitmap;
  readonly mask?: Bitmap;
}

/** An image as `dotglass convert` writes it. Its dots are in base 64, row after row with no padding, top bit first. */
export interface PackedImage {
  readonly version: 1;
  readonly width: number;
  readonly height: number;
  readonly dots: string;
  readonly mask?: string;
}

/**
 * A font as `dotglass convert` writes it. `glyphs` is base 64. Each glyph is six signed LEB128 numbers in
 * zigzag form (code point less the last one, width, height, left, top, advance) and then its dots, packed as an image's are.
 */
export interface PackedFont {
  readonly version: 1;
  readonly ascent: number;
  readonly descent: number;
  readonly glyphs: string;
}

function decode(version: number, base64: string): string {
  if (version !== 1)
    throw new DotglassError(
      'bad-file',
      `This asset has format version ${version}. Update @dotglass/core to read it.`,
    );
  try {
    return atob(base64);
  } catch {
    throw new DotglassError('bad-file', 'This asset is damaged: its data is not base 64.');
  }
}

function need(bytes: string, end: number): void {
  if (!(end <= bytes.length))
    throw new DotglassError('bad-file', 'This asset is damaged: its data is cut short.');
}

function unpackDots(bytes: string, start: number, width: number, height: number): Bitmap {
  need(bytes, start + (width * height) / 8);
  const bitmap = new Bitmap(width, height);
  for (let dot = 0; dot < width * height; dot++) {
    if ((bytes.charCodeAt(start + (dot >> 3)) << (dot & 7)) & 0x80)
      bitmap.set(dot % width, Math.floor(dot / width));
  }
  return bitmap;
}

/** Opens a converted image. */
export function unpackImage({ version, width, height, dots, mask }: PackedImage): MaskedBitmap {
  const unpack = (base64: string): Bitmap => unpackDots(decode(version, base64), 0, width, height);
  return mask === undefined ? { bitmap: unpack(dots) } : { bitmap: unpack(dots), mask: unpack(mask) };
}

/** Opens a converted font. Glyphs are unpacked when they are first used. */
export function unpackFont(font: PackedFont): Font {
  const bytes = decode(font.version, font.glyphs);
  let at = 0;
  const number = (): number => {
    let value = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      need(bytes, at + 1);
      more = bytes.charCodeAt(at) > 0x7f;
      value |= (bytes.charCodeAt(at++) & 0x7f) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  };

  const records = new Map<number, number[]>();
  for (let codePoint = 0; at < bytes.length;) {
    codePoint += number();
    const record = [number(), number(), number(), number(), number(), at];
    need(bytes, (at += Math.ceil(Math.abs(record[0] * record[1]) / 8)));
    records.set(codePoint, record);
  }
  return lazyFont(font, records, ([width, height, left, top, advance, start]): Glyph => ({
    bitmap: unpackDots(bytes, start, width, height),
    left,
    top,
    advance,
  }));
}
