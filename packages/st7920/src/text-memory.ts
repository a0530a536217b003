import { type Batch, RamAges } from '@dotglass/core/driver';
import {
  DOT_SHIFT,
  ENTRY_MODE,
  HOME,
  HOME_MICROS,
  RAM_ROWS,
  REVERSE_LINE,
  SCAN_LINES,
  SET_CGRAM_ADDRESS,
  SET_DDRAM_ADDRESS,
  SET_START_ROW_OR_ICON,
  SHIFT,
} from './commands.js';
import type { Registers } from './registers.js';

export const BLANK = 0x2020;

/** Each line of text gets its own address: the datasheets do not say that the counter runs on. */
const LINE_WORDS = 16;
const LINE_ROWS = 16;
const BLOCK_WORDS = 8;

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
  private readonly ages: Readonly<Record<Area, RamAges>> = {
    text: new RamAges(64, BLOCK_WORDS),
    glyphs: new RamAges(64, BLOCK_WORDS),
    icons: new RamAges(16, BLOCK_WORDS),
  };

  constructor(private readonly registers: Registers) {}

  /** Whether the text layer shows anything. */
  get shows(): boolean {
    const { cursor, blink } = this.registers;
    return cursor || blink || this.reversed.includes(true) || this.words.text.some((word) => word !== BLANK);
  }

  /** Notes that `batch` moves a line, or all of them, to the left. */
  noteShift(batch: Batch, dots: number, only?: number): void {
    batch.unrepeatable = true;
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
      if (this.entryMode & 1) this.noteShift(batch, 16 * step);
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
    // Glyphs that no text showed were not patrolled.
    if (area === 'glyphs') this.refresh(batch, area, () => true);
    for (let index = 0; index < words.length; index++) {
      const first = index;
      for (; index < words.length && shadow[start + index] !== words[index]; index++)
        shadow[start + index] = words[index];
      if (index > first) this.sendRun(batch, area, start + first, start + index);
    }
  }

  /** Writes every memory that is in use. */
  rewrite(batch: Batch): void {
    for (const area of this.inUse) this.sendWords(batch, area, [...this.words[area].keys()]);
  }

  /** Rewrites what is on the glass and is growing old. Blank text counts, since noise in it would show. */
  patrol(batch: Batch, second: number): void {
    const showsGlyphs = this.words.text.some((word) => word < 0x100);
    const isShown: Record<Area, (address: number) => boolean> = {
      text: (address) => showsText(address, this.registers.startRow),
      glyphs: () => showsGlyphs,
      icons: () => this.inUse.has('icons'),
    };
    for (const area of ['text', 'glyphs', 'icons'] as const)
      this.sendWords(batch, area, this.ages[area].due(second, isShown[area]));
  }

  /** Rewrites the stale text that a start row would bring onto the glass. */
  refreshLines(batch: Batch, startRow: number): void {
    this.refresh(batch, 'text', (address) => showsText(address, startRow));
  }

  /**
   * Undoes a stray shift, where that cannot harm a healthy picture. Only "return home" does it, which also moves
   * the cursor, undoes wanted shifts, and may reset the start row.
   */
  healShifts(batch: Batch): void {
    const { cursor, blink, startRow } = this.registers;
    if (this.shows && !cursor && !blink && startRow === 0 && !this.shifts.some(Boolean))
      this.sendShifts(batch);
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
    for (const line of this.reversed.keys()) if (this.reversed[line]) this.toggleLine(batch, line);
  }

  toggleLine(batch: Batch, line: number): void {
    batch.unrepeatable = true;
    this.registers.extend(batch, REVERSE_LINE | line);
  }

  /** After the data for glyphs or icons, call the registers' `allowScroll`. */
  address(batch: Batch, area: Area, address: number): void {
    const { registers } = this;
    if (area === 'text') return registers.basic(batch, SET_DDRAM_ADDRESS | address);
    registers.allowAddresses(batch);
    if (area === 'glyphs') return registers.basic(batch, SET_CGRAM_ADDRESS | address);
    registers.extend(batch, SET_START_ROW_OR_ICON | address);
    registers.addressEpoch++;
  }

  private refresh(batch: Batch, area: Area, isWanted: (address: number) => boolean): void {
    const ages = this.ages[area];
    if (!ages.mayBeStale) return;
    const stale = [...this.words[area].keys()].filter(
      (address) => isWanted(address) && ages.isStale(address),
    );
    this.sendWords(batch, area, stale);
  }

  private sendWords(batch: Batch, area: Area, addresses: readonly number[]): void {
    addresses.forEach((address, index) => {
      if (addresses[index - 1] !== address - 1 || address % LINE_WORDS === 0)
        this.address(batch, area, address);
      batch.data(this.words[area][address] >> 8);
      batch.data(this.words[area][address]);
      this.ages[area].note(address, address + 1);
    });
    this.registers.allowScroll(batch);
  }

  private sendRun(batch: Batch, area: Area, start: number, end: number): void {
    this.sendWords(
      batch,
      area,
      Array.from({ length: end - start }, (_, index) => start + index),
    );
  }
}

/** Whether any row of the line that holds a text address is scanned. */
function showsText(address: number, startRow: number): boolean {
  const top = (Math.floor(address / LINE_WORDS) * LINE_ROWS - startRow + RAM_ROWS) % RAM_ROWS;
  return top < SCAN_LINES || top + LINE_ROWS > RAM_ROWS;
}
