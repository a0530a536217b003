import type { T6963cRegisters } from './state.js';

/** Works out the bytes on the glass from a T6963C's RAM and registers. */
export class Scanner {
  constructor(
    private readonly ram: Uint8Array,
    private readonly registers: T6963cRegisters,
    private readonly rom: Uint8Array,
  ) {}

  /** The dots of one byte column in one row. */
  dots(column: number, y: number, blinkedOut: boolean): number {
    const { text, graphics, mode, cursor, blink, cursorX, cursorY, cursorLines } = this.registers;
    const graphic = graphics ? this.read(this.graphicAddress(column, y)) : 0;
    if (!text) return mode & 4 ? 0 : graphic;

    let character = this.characterRow(column, y);
    const underCursor = cursor && column === cursorX && y >> 3 === cursorY && y % 8 >= 8 - cursorLines;
    if (underCursor && !(blink && blinkedOut)) character = 0xff;
    if (!graphics) return character;
    if (mode & 4) return withAttribute(character, this.read(this.graphicAddress(column, y >> 3)), blinkedOut);
    return mode === 1 ? character ^ graphic : mode === 3 ? character & graphic : character | graphic;
  }

  sources(column: number, y: number): number[] {
    const { text, graphics } = this.registers;
    const cell = this.textAddress(column, y);
    return [
      ...(graphics ? [this.graphicAddress(column, y)] : []),
      ...(text ? [cell, this.glyphAddress(this.read(cell), y)] : []),
    ];
  }

  /** An address with no RAM behind it floats high. */
  read(address: number): number {
    return this.ram[address] ?? 0xff;
  }

  private characterRow(column: number, y: number): number {
    const code = this.read(this.textAddress(column, y));
    return code < 0x80 && !this.registers.externalCharacters
      ? this.rom[code * 8 + (y % 8)]
      : this.read(this.glyphAddress(code, y));
  }

  private graphicAddress(column: number, row: number): number {
    return (this.registers.graphicHome + row * this.registers.graphicArea + column) & 0xffff;
  }

  private textAddress(column: number, y: number): number {
    return (this.registers.textHome + (y >> 3) * this.registers.textArea + column) & 0xffff;
  }

  private glyphAddress(code: number, y: number): number {
    return this.registers.offset * 2048 + code * 8 + (y % 8);
  }
}

function withAttribute(character: number, attribute: number, blinkedOut: boolean): number {
  const hidden = (attribute & 7) === 3 || ((attribute & 8) !== 0 && blinkedOut);
  return (hidden ? 0 : character) ^ ((attribute & 7) === 5 ? 0xff : 0);
}
