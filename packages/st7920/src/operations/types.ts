import type { Bitmap } from '@dotglass/core';

/** A place in the text layer: a half-width column of 8 dots, and a row of 16. */
export interface St7920Cell {
  readonly column: number;
  readonly row: number;
}

/** The cursor, which covers the two half-width columns of one word. */
export interface St7920Cursor extends St7920Cell {
  /** Default: `true`. */
  readonly underline?: boolean;
  /** Default: `false`. */
  readonly blink?: boolean;
}

/** Instructions that only the NHD-12864EZ's datasheet has. On other modules they reject. */
export interface EzOperations {
  /** The chip's own sleep, which is deeper than `display.sleep`. */
  setSleep(asleep: boolean): Promise<void>;
  /** Splits graphic RAM into two pages, of which flushes go to `written`. `undefined` joins them again. */
  setPages(pages: { readonly shown: 0 | 1; readonly written: 0 | 1 } | undefined): Promise<void>;
  /** Moves the text by one dot: all of it, or one line (0-3) of the chip's RAM. */
  shiftByDot(direction: 'left' | 'right', line?: number): Promise<void>;
  /** Writes 16-bit words of icon RAM, from an address (0-15) on. The first call clears the others. */
  writeIcons(address: number, words: readonly number[]): Promise<void>;
}

/**
 * The ST7920's instructions, as `display.chip`. Text combines with the scene by XOR, in panel
 * coordinates. It would scroll with the picture, so while any shows the origin stays fixed.
 */
export interface St7920Operations {
  /** Half-width columns and rows of the text layer. */
  readonly textSize: { readonly columns: number; readonly rows: number };
  /** Sends only the words that differ. Full-width characters take two columns, and start at an even one. */
  writeText(at: St7920Cell, text: string): Promise<void>;
  /** Blanks the text, and does what `home` does. */
  clearText(): Promise<void>;
  /** Undoes shifts, and puts the cursor at the top left. */
  home(): Promise<void>;
  /** Loads a bitmap of up to 16x16 into a slot (0-3), and resolves to the character that shows it: U+E000 to U+E003. */
  defineGlyph(slot: number, picture: Bitmap): Promise<string>;
  /** `undefined` hides it. */
  setCursor(cursor: St7920Cursor | undefined): Promise<void>;
  /** Moves the cursor by one word. */
  moveCursor(direction: 'left' | 'right'): Promise<void>;
  /** How `type` moves: which way the cursor goes, and whether the text shifts to keep it in place. */
  setEntryMode(mode: { readonly direction: 'left' | 'right'; readonly shift: boolean }): Promise<void>;
  /** Writes whole words at the cursor, by the entry mode. */
  type(text: string): Promise<void>;
  /** Moves all the text by one word. */
  shiftText(direction: 'left' | 'right'): Promise<void>;
  /** Reverses a line (0-3) of the chip's RAM. On a folded 128x64 glass, line 0 is rows 0 and 2, and line 1 is rows 1 and 3. */
  setReverseLine(line: number, reversed: boolean): Promise<void>;
  /** Shows a row (0-63) of RAM at the top, until the next flush. */
  setStartRow(row: number): Promise<void>;
  /** Blanks the glass and stops the chip between writes. */
  setStandby(standby: boolean): Promise<void>;
  /** The busy flag and the address counter. Needs a parallel bus with its read line. */
  readStatus(): Promise<{ busy: boolean; address: number }>;
  /** Reads up to 16 words from one row of a memory. A graphic address is 16 times the row, plus the word. Needs a parallel bus with its read line. */
  readRam(
    memory: 'text' | 'glyphs' | 'icons' | 'graphics',
    address: number,
    count: number,
  ): Promise<Uint16Array>;
  readonly ez: EzOperations;
}
