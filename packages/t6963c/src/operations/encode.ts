import { DotglassError } from '@dotglass/core';

/** The ROM's codes 60-7F. Below them is ASCII, moved down by 20. */
const ACCENTED = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ';

/** The characters from U+E000 on stand for the codes themselves. */
export const FIRST_GLYPH = 0xe000;

/** The code for each character of some text. */
export function encodeText(text: string): number[] {
  return Array.from(text.normalize(), (character) => {
    const codePoint = character.codePointAt(0)!;
    if (codePoint >= 0x20 && codePoint < 0x7f) return codePoint - 0x20;
    if (codePoint >= FIRST_GLYPH && codePoint < FIRST_GLYPH + 256) return codePoint - FIRST_GLYPH;
    if (ACCENTED.includes(character)) return 0x60 + ACCENTED.indexOf(character);
    const name = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
    throw new DotglassError(
      'bad-value',
      `${JSON.stringify(character)} (${name}) is not in the T6963C's ROM. Use defineGlyph, or a Text node in the scene.`,
    );
  });
}
