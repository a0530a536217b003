import { Bitmap, defaultFont, type Fonts, measureText, Painter } from '@dotglass/core';

/** What the half-width ROM has at codes 00-1F. */
const SYMBOLS = ' ☺☻♥♦♣♠•◘○◙♂♀♪♫☼▶◀↕‼¶§▬↨↑↓→←∟↔▲▼';

/** Stand-ins for the character ROMs, whose real patterns are not published as data. */
export class Characters {
  private readonly drawn = new Map<number, Bitmap>();

  constructor(
    private readonly rom: 'big5' | 'gb',
    private readonly font: Fonts | undefined,
  ) {}

  /** The 8x16 picture of a one-byte code, or the 16x16 picture of a two-byte code. */
  picture(code: number): Bitmap {
    let cell = this.drawn.get(code);
    if (cell) return cell;
    cell = new Bitmap(code > 0xff ? 16 : 8, 16);
    const font = this.font ?? defaultFont;
    const text = this.character(code);
    new Painter(cell).text(text, 0, Math.floor((16 - measureText(text, { font }).height) / 2), {
      font,
      width: cell.width,
      align: 'center',
    });
    this.drawn.set(code, cell);
    return cell;
  }

  private character(code: number): string {
    if (code > 0xff)
      return new TextDecoder(this.rom === 'gb' ? 'gbk' : 'big5').decode(Uint8Array.of(code >> 8, code));
    return code === 0x7f ? '⌂' : code > 0x7f ? ' ' : (SYMBOLS[code] ?? String.fromCharCode(code));
  }
}
