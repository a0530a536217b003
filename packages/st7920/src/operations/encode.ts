import { DotglassError } from '@dotglass/core';
import type { St7920Profile } from '../profile.js';

/** The half-width ROM's codes 01-1F. */
const SYMBOLS = '☺☻♥♦♣♠•◘○◙♂♀♪♫☼▶◀↕‼¶§▬↨↑↓→←∟↔▲▼';

/** The characters U+E000 to U+E003 stand for the four CGRAM glyphs. */
export const FIRST_GLYPH = 0xe000;

/** Each ROM's encoding, its first and last code, and its lowest second byte. */
const ROMS = { big5: ['big5', 0xa140, 0xd75f, 0x40], gb: ['gb2312', 0xa1a1, 0xf7fe, 0xa1] } as const;

const tables = new Map<string, Map<string, number>>();

/** The platform can only decode these encodings, so the table for encoding is made by decoding every code. */
function fullWidthCodes(rom: St7920Profile['rom']): Map<string, number> {
  let table = tables.get(rom);
  if (table) return table;
  const [encoding, first, last, lowest] = ROMS[rom];
  const decoder = new TextDecoder(encoding);
  table = new Map();
  for (let code = last; code >= first; code--) {
    // BIG5 leaves this range to vendors, whose additions are not in the ROM.
    if ((code & 0xff) < lowest || (rom === 'big5' && code >= 0xc6a1 && code < 0xc940)) continue;
    const character = decoder.decode(Uint8Array.of(code >> 8, code));
    if (/^[^\ufffd\p{Co}]$/u.test(character)) table.set(character, code);
  }
  tables.set(rom, table);
  return table;
}

/**
 * The bytes for text that starts at a half-width column. A full-width character must start at an even
 * column, so a space goes before one that would not.
 */
export function encodeText(text: string, column: number, rom: St7920Profile['rom']): number[] {
  const bytes: number[] = [];
  for (const character of text.normalize()) {
    const codePoint = character.codePointAt(0)!;
    const symbol =
      character === '⌂' ? 0x7f : SYMBOLS.indexOf(character.replace('►', '▶').replace('◄', '◀')) + 1;
    if (symbol || (codePoint >= 0x20 && codePoint < 0x7f)) {
      bytes.push(symbol || codePoint);
      continue;
    }
    const slot = codePoint - FIRST_GLYPH;
    const code = slot >= 0 && slot < 4 ? 2 * slot : fullWidthCodes(rom).get(character);
    if (code === undefined) {
      const name = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
      throw new DotglassError(
        'bad-value',
        `${JSON.stringify(character)} (${name}) is not in the ST7920's half-width or ${rom.toUpperCase()} ROM. Use defineGlyph, or a Text node in the scene.`,
      );
    }
    if ((column + bytes.length) % 2) bytes.push(0x20);
    bytes.push(code >> 8, code & 0xff);
  }
  return bytes;
}

/** Whether a word of text is one character, and not two. */
export function isFullWidth(word: number): boolean {
  return word < 0x100 || word >= 0xa100;
}
