import { DotglassError } from '../errors.js';
import { Bitmap } from '../raster/bitmap.js';
import { type Font, type Glyph, lazyFont } from './font.js';

/** A font drawn as text. */
export interface FontSheet {
  readonly ascent: number;
  readonly descent: number;
  /** Dots that a space advances. */
  readonly space: number;
  /** Dots between glyphs. Default: 1. */
  readonly gap?: number;
  /** Blocks of one line of characters, then their pictures side by side, `ascent + descent` rows high. */
  readonly sheet: string;
}

/** Makes a font from dot pictures. */
export function sheetFont({ ascent, descent, space, gap = 1, sheet }: FontSheet): Font {
  const lines = sheet
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => line.split(/ +/));
  const height = ascent + descent;
  const pictures = new Map<number, string>([
    [0x20, ''],
    [0xa0, ''],
  ]);
  for (let at = 0; at < lines.length; at += height + 1) {
    const [names, ...rows] = lines.slice(at, at + height + 1);
    if (rows.length < height || rows.some((row) => row.length !== names.length)) {
      throw new DotglassError(
        'bad-value',
        `The block "${names.join(' ')}" needs ${height} rows of ${names.length} pictures.`,
      );
    }
    names.forEach((name, index) =>
      pictures.set(name.codePointAt(0)!, rows.map((row) => row[index]).join(' ')),
    );
  }
  return lazyFont({ ascent, descent }, pictures, (picture): Glyph => {
    const bitmap = Bitmap.parse(picture);
    return { bitmap, left: 0, top: ascent, advance: picture ? bitmap.width + gap : space };
  });
}
