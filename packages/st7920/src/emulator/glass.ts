import type { Characters } from './characters.js';
import { MEMORY, type St7920Registers } from './state.js';

/** Works out the dots of the glass from an ST7920's memories and registers. */
export class Scanner {
  constructor(
    private readonly ram: Uint8Array,
    private readonly registers: St7920Registers,
    private readonly width: number,
    private readonly characters: Characters,
  ) {}

  dot(x: number, y: number, blinkedOut: boolean): boolean {
    const { on, standby, asleep, graphics, reversedLines } = this.registers;
    if (!on || standby || asleep) return false;
    const graphic = graphics && ((this.ram[this.graphicByte(x, y)] << (this.segment(x, y) & 7)) & 0x80) !== 0;
    const reversed = ((reversedLines >> (this.row(y) >> 4)) & 1) === 1;
    return (graphic !== this.textDot(x, y, blinkedOut)) !== reversed;
  }

  sources(x: number, y: number): number[] {
    return [this.graphicByte(x, y), MEMORY.ddram + (this.row(y) >> 4) * 32 + (this.textSegment(x, y) >> 3)];
  }

  /** The chip drives 32 lines of up to 256 segments, and a taller glass folds them in two. */
  private segment(x: number, y: number): number {
    return y < 32 ? x : x + this.width;
  }

  private row(y: number): number {
    return ((y % 32) + this.registers.startRow) % 64;
  }

  private textSegment(x: number, y: number): number {
    return (this.segment(x, y) + this.registers.lineShifts[this.row(y) >> 4]) & 0xff;
  }

  private graphicByte(x: number, y: number): number {
    const { twoPages, shownPage } = this.registers;
    const row = twoPages ? (this.row(y) % 32) + 32 * shownPage : this.row(y);
    return MEMORY.gdram + row * 32 + (this.segment(x, y) >> 3);
  }

  private textDot(x: number, y: number, blinkedOut: boolean): boolean {
    const { ram, registers } = this;
    const segment = this.textSegment(x, y);
    const address = (this.row(y) >> 4) * 16 + (segment >> 4);
    const [across, down] = [segment % 16, this.row(y) % 16];
    const [high, low] = [ram[MEMORY.ddram + 2 * address], ram[MEMORY.ddram + 2 * address + 1]];
    let lit: boolean;
    if (high === 0 && low < 16) {
      lit =
        ((ram[MEMORY.cgram + ((low >> 1) & 3) * 32 + down * 2 + (across >> 3)] << (across & 7)) & 0x80) !== 0;
    } else if (high >= 0xa1) lit = this.characters.picture((high << 8) | low).get(across, down);
    else lit = this.characters.picture(across < 8 ? high : low).get(across & 7, down);

    if (address !== registers.cursorAddress) return lit;
    return (lit || (registers.cursor && down === 15)) !== (registers.blink && blinkedOut);
  }
}
