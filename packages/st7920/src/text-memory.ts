import type { Batch } from '@dotglass/core/driver';
import {
  DOT_SHIFT,
  ENTRY_MODE,
  HOME,
  HOME_MICROS,
  REVERSE_LINE,
  SET_CGRAM_ADDRESS,
  SET_DDRAM_ADDRESS,
  SET_START_ROW_OR_ICON,
  SHIFT,
  START_ROW_ENABLE,
} from './commands.js';
import type { Registers } from './registers.js';

export const BLANK = 0x2020;

/** The memories beside GDRAM. Each is a list of words, and an address costs one command. */
export type Area = 'text' | 'glyphs' | 'icons';

/** What the text layer's memories and modes should hold, and the commands that set them. */
export class TextMemory {
  readonly words: Readonly<Record<Area, Uint16Array>> = {
    text: new Uint16Array(64).fill(BLANK),
    glyphs: new Uint16Array(64),
    icons: new Uint16Array(16),
  };
  /** Memories that nothing shows are neither cleared nor repaired. */
  readonly inUse = new Set<Area>(['text']);
  /** Dots by which each line has moved left. */
  readonly shifts = [0, 0, 0, 0];
  readonly reversed = [false, false, false, false];
  entryMode = ENTRY_MODE | 2;
  cursorAddress = 0;

  constructor(private readonly registers: Registers) {}

  /** Whether the text layer shows anything. */
  get shows(): boolean {
    const { cursor, blink } = this.registers;
    return cursor || blink || this.reversed.includes(true) || this.words.text.some((word) => word !== BLANK);
  }

  /** Notes that the chip has moved a line, or all of them, to the left. */
  noteShift(dots: number, only?: number): void {
    for (const line of only === undefined ? this.shifts.keys() : [only])
      this.shifts[line] = (this.shifts[line] + dots) & 0xff;
  }

  /** Writes words at the cursor. The user's entry mode holds only for this, since every other write counts upwards. */
  type(batch: Batch, words: readonly number[]): void {
    const step = this.entryMode & 2 ? 1 : -1;
    this.registers.basic(batch, this.entryMode);
    for (const word of words) {
      this.words.text[this.cursorAddress] = word;
      this.sendRun(batch, 'text', this.cursorAddress, this.cursorAddress + 1);
      this.cursorAddress = (this.cursorAddress + step) & 63;
      if (this.entryMode & 1) this.noteShift(16 * step);
    }
    this.registers.basic(batch, ENTRY_MODE | 2);
  }

  /** Writes words from an address on, leaving out those that the chip already has. */
  write(batch: Batch, area: Area, start: number, words: readonly number[]): void {
    const shadow = this.words[area];
    if (!this.inUse.has(area)) {
      this.inUse.add(area);
      shadow.set(words, start);
      return this.sendRun(batch, area, 0, shadow.length);
    }
    for (let index = 0; index < words.length; index++) {
      const first = index;
      for (; index < words.length && shadow[start + index] !== words[index]; index++)
        shadow[start + index] = words[index];
      if (index > first) this.sendRun(batch, area, start + first, start + index);
    }
  }

  /** Writes every memory that is in use. */
  rewrite(batch: Batch): void {
    for (const area of this.inUse) {
      // Each line of text gets its own address: the datasheets do not say that the counter runs on.
      for (let start = 0; start < this.words[area].length; start += 16)
        this.sendRun(batch, area, start, start + 16);
    }
  }

  /** Undoes any shift, then makes the wanted ones. There is no command that sets a shift outright. */
  sendShifts(batch: Batch): void {
    const { registers, shifts } = this;
    registers.basic(batch, HOME);
    batch.wait(HOME_MICROS);
    const common = Math.min(...shifts) >> 4;
    for (let step = 0; step < common; step++) registers.basic(batch, SHIFT | 8);
    shifts.forEach((dots, line) => {
      const left = dots - common * 16;
      for (let step = 0; step < Math.min(left, 256 - left); step++)
        registers.extend(batch, DOT_SHIFT | 8 | (left > 128 ? 4 : 0) | line);
    });
  }

  /** The command toggles, so it is safe only straight after a reset. */
  sendReversedLines(batch: Batch): void {
    this.reversed.forEach((reversed, line) => reversed && this.registers.extend(batch, REVERSE_LINE | line));
  }

  address(batch: Batch, area: Area, address: number): void {
    const { registers } = this;
    if (area !== 'icons')
      return registers.basic(batch, (area === 'text' ? SET_DDRAM_ADDRESS : SET_CGRAM_ADDRESS) | address);
    // One opcode serves both the start row and the icon address, so it is handed straight back.
    registers.extend(batch, START_ROW_ENABLE, SET_START_ROW_OR_ICON | address, START_ROW_ENABLE | 1);
    registers.addressEpoch++;
  }

  private sendRun(batch: Batch, area: Area, start: number, end: number): void {
    this.address(batch, area, start);
    for (const word of this.words[area].subarray(start, end)) {
      batch.data(word >> 8);
      batch.data(word);
    }
  }
}
