import { Bitmap } from '../raster/bitmap.js';
import type { Font, Glyph } from './font.js';

const TAB = 0x09;
const SPACE = 0x20;

/** Soft hyphens, joiners, variation selectors and the like, which have no picture of their own. */
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** Normalising sorts a letter's marks in quadratic time. Unicode's remedy is an invisible joiner after every 30. */
const MANY_MARKS = /\p{M}{30}/gu;

const placeholders = new WeakMap<Font, Glyph>();

/** A hollow box, which stands for a character that no font has. */
function placeholder(font: Font): Glyph {
  let glyph = placeholders.get(font);
  if (!glyph) {
    const height = Math.max(3, font.ascent);
    const width = Math.max(3, Math.round(height * 0.7));
    const bitmap = Bitmap.parse(
      `${'#'.repeat(width)} ${`#${'.'.repeat(width - 2)}# `.repeat(height - 2)}${'#'.repeat(width)}`,
    );
    placeholders.set(font, (glyph = { bitmap, left: 0, top: height, advance: width + 1 }));
  }
  return glyph;
}

/** The glyph from the first font that has one. */
export function findGlyph(fonts: readonly Font[], codePoint: number): Glyph | undefined {
  for (const font of fonts) {
    const glyph = font.glyph(codePoint);
    if (glyph) return glyph;
  }
  return undefined;
}

/** The glyph between words. A font without one gets a blank, so that a subset of digits still has spaces. */
export function spaceOf(fonts: readonly Font[]): Glyph {
  return (
    findGlyph(fonts, SPACE) ?? {
      bitmap: new Bitmap(0, 0),
      left: 0,
      top: 0,
      advance: Math.ceil(fonts[0].ascent / 2),
    }
  );
}

/** One glyph for each character of a line. Spaces and tabs become the object `space`. */
export function shape(line: string, fonts: readonly Font[], space: Glyph): Glyph[] {
  const glyphs: Glyph[] = [];
  const text = /[^ -~]/.test(line)
    ? line.replace(MANY_MARKS, '$&\u034f').normalize().replace(INVISIBLE, '')
    : line;
  for (let at = 0; at < text.length; at++) {
    const codePoint = text.codePointAt(at)!;
    if (codePoint > 0xffff) at++;
    if (codePoint === SPACE || codePoint === TAB) glyphs.push(space);
    else glyphs.push(findGlyph(fonts, codePoint) ?? placeholder(fonts[0]));
  }
  return glyphs;
}
