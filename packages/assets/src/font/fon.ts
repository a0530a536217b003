import type { Glyph } from '@dotglass/core';
import { Reader } from '../bytes.js';
import { fontOfGlyphs } from './encoding.js';
import { bitmapOf, checkMeasures, type LoadedFont, strikeFor } from './source.js';

const FONT_RESOURCE = 0x8008;

/** Windows' numbers for character sets. */
const CHARSETS: Readonly<Record<number, string | undefined>> = {
  0: 'windows-1252',
  161: 'windows-1253',
  162: 'windows-1254',
  177: 'windows-1255',
  178: 'windows-1256',
  186: 'windows-1257',
  204: 'windows-1251',
  238: 'windows-1250',
  255: 'cp437',
};

/** Where each font starts among the resources of a 16-bit Windows program. */
function findFonts(reader: Reader): number[] {
  const header = reader.seek(0x3c).u32();
  if (reader.seek(header).tag().slice(0, 2) !== 'NE')
    reader.fail('this is a program, not a 16-bit font library');
  const shift = reader.seek(header + reader.seek(header + 0x24).u16()).u16();
  for (let type = reader.u16(); type !== 0; type = reader.u16()) {
    const count = reader.u16();
    const entries = reader.take(4 + 12 * count).subarray(4);
    if (type === FONT_RESOURCE && count > 0)
      return Array.from(
        { length: count },
        (_, at) => (entries[12 * at] + 256 * entries[12 * at + 1]) << shift,
      );
  }
  return reader.fail('it holds no font');
}

/** Reads a Windows .fon file. FreeType's binding cannot reach the characters of one, which have no Unicode map. */
export function readFon(bytes: Uint8Array, size: number | undefined, override?: string): LoadedFont {
  const reader: Reader = new Reader(bytes, 'FON', true);
  const starts = findFonts(reader);
  const heights = starts.map((start) => reader.seek(start + 88).u16());
  const chosen = strikeFor(heights, size);
  const [start, height] = [starts[chosen], heights[chosen]];
  const at = (offset: number): Reader => reader.seek(start + offset);
  const textAt = (offset: number, most: number): string =>
    String.fromCharCode(...at(offset).take(Math.min(most, bytes.length - reader.at))).split('\0')[0];
  if (at(66).u16() & 1) reader.fail('it is a stroke font, and only bitmaps are read');
  const isWide = at(0).u16() >= 0x300;
  const ascent = at(74).u16();
  const [first, last] = at(95).take(2);
  checkMeasures('the header', height, ascent);
  const glyphs = Array.from({ length: last - first + 1 }, (_, index): [number, Glyph] => {
    const width = at(isWide ? 148 + 6 * index : 118 + 4 * index).u16();
    checkMeasures(`offset ${reader.at}`, width);
    const strips = at(isWide ? reader.u32() : reader.u16()).take(Math.ceil(width / 8) * height);
    const bitmap = bitmapOf(width, height, (x, y) => (strips[(x >> 3) * height + y] << (x & 7)) & 0x80);
    return [first + index, { bitmap, left: 0, top: ascent, advance: width }];
  });
  const charset = override ?? CHARSETS[at(85).u8()] ?? '';
  const font = fontOfGlyphs({ ascent, descent: Math.max(0, height - ascent) }, charset, glyphs);
  return { ...font, name: textAt(at(105).u32(), 64), notice: textAt(6, 60) };
}
