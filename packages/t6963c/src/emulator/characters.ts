import { Bitmap, defaultFont, type Fonts, Painter } from '@dotglass/core';

/** What the ROM has after ASCII, from code 5F on. */
const ACCENTED = ' ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ';

/** A stand-in for the 128-character ROM, whose real patterns are not published as data: 8 rows for each code. */
export function drawRom(dotsPerByte: number, font: Fonts = defaultFont): Uint8Array {
  const rom = new Bitmap(8, 128 * 8);
  const painter = new Painter(rom);
  for (let code = 0; code < 128; code++) {
    const character = code < 0x5f ? String.fromCharCode(code + 0x20) : ACCENTED[code - 0x5f];
    const cell = { x: 0, y: 0, width: dotsPerByte, height: 8 };
    painter.within(8 - dotsPerByte, code * 8, cell, () =>
      painter.text(character, 0, 0, { font, width: dotsPerByte, align: 'center' }),
    );
  }
  return rom.data;
}
