import { choose, CSource } from '../c/source.js';
import { fontOfGlyphs } from './encoding.js';
import { readGfx } from './gfx.js';
import { type LoadedFont, metricsOf } from './source.js';
import { u8g2Glyphs, u8x8Glyphs } from './u8g2.js';

/** Reads an Adafruit GFX, u8g2 or u8x8 font from C source. */
export function readCFont(text: string, array: string | undefined, override = 'unicode'): LoadedFont {
  const source = new CSource(text);
  const fonts = source.variables.filter(({ head }) => /\bGFXfont\b|u8(g2|x8)_font_/i.test(head));
  const font = choose(fonts, array);
  if (/\bGFXfont\b/i.test(font.head)) return readGfx(source, font, override);
  const bytes = Uint8Array.from(source.values(font));
  const glyphs = /u8x8_font_/i.test(font.head) ? u8x8Glyphs(bytes) : u8g2Glyphs(bytes);
  const metrics = metricsOf(glyphs.map(([, { top, bitmap }]) => [top, bitmap.height]));
  const above = text.split('\n', font.line).slice(-10).join('\n');
  const notice = /Copyright: (.*)/.exec(above)?.[1].trim() ?? '';
  return { ...fontOfGlyphs(metrics, override, glyphs), name: font.name, notice };
}
