import type { Bitmap, Box } from '@dotglass/core';
import { type Batch, type DriverContext, RunPlanner } from '@dotglass/core/driver';
import { RAM_ROWS, ROW_WORDS, SCAN_LINES, SET_GDRAM_ADDRESS } from '../commands.js';
import type { St7920Profile } from '../profile.js';
import type { Registers } from '../registers.js';
import { StartRowSearch } from './start-row.js';

const SLICE_ROWS = 4;

/** Keeps GDRAM in step with the frame. A 64-row glass is folded: scan line y goes on to show screen row y + 32. */
export class Planner {
  readonly slices: number = RAM_ROWS / SLICE_ROWS;
  /** Holds the start row at 0, for as long as it would drag the text layer along. */
  pinned = false;
  private readonly lines = new Uint16Array(SCAN_LINES * ROW_WORDS);
  private readonly shadow = new Uint16Array(RAM_ROWS * ROW_WORDS);
  /** The words of a scan line that reach the glass. */
  private readonly words: number;
  private readonly runs: RunPlanner;
  private readonly search: StartRowSearch | undefined;
  private addressEpoch = -1;
  private overwritten = false;

  constructor(
    private readonly profile: St7920Profile,
    private readonly registers: Registers,
    { costs, scroll }: DriverContext,
  ) {
    const { shadow } = this;
    this.words = (profile.width / 16) * (profile.height / SCAN_LINES);
    this.runs = new RunPlanner(
      {
        rows: RAM_ROWS,
        columns: ROW_WORDS,
        wraps: true,
        cellBytes: 2,
        addressWrites: (): number => 2,
        address(batch, _fromRow, _fromWord, row, word): void {
          registers.extend(
            batch,
            SET_GDRAM_ADDRESS | (registers.pages ? row % SCAN_LINES : row),
            SET_GDRAM_ADDRESS | word,
          );
        },
        write(batch, row, start, end): void {
          for (let at = row * ROW_WORDS + start; at < row * ROW_WORDS + end; at++) {
            batch.data(shadow[at] >> 8);
            batch.data(shadow[at]);
          }
        },
      },
      costs,
    );
    if (scroll && profile.scrollsThroughHiddenRows)
      this.search = new StartRowSearch(this.lines, shadow, this.words);
  }

  writeSlice(batch: Batch, slice: number): void {
    const { registers } = this;
    const first = slice * SLICE_ROWS;
    const { pages } = registers;
    if (pages) this.writeTo(batch, { ...pages, written: Math.floor(first / SCAN_LINES) });
    for (let row = first; row < first + SLICE_ROWS; row++) this.runs.add(row, 0, this.words);
    this.send(batch);
    if (pages) this.writeTo(batch, pages);
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    if (this.fold(frame, damage) || this.overwritten) this.show(batch, this.profile.doubleBuffer);
  }

  /** Notes that the picture was moved behind the planner's back. The next plan puts it back. */
  noteOverwritten(): void {
    this.overwritten = true;
  }

  /** Brings GDRAM and the start row into line with the picture and with the modes. */
  show(batch: Batch, flip = false): void {
    const { registers } = this;
    const before = registers.startRow;
    this.overwritten = false;
    if (this.pinned || registers.pages) registers.startRow = 0;
    else if (flip) registers.startRow = (before + SCAN_LINES) % RAM_ROWS;
    else registers.startRow = this.search?.choose(before) ?? 0;

    // Rows that are still off the glass go first, so that they scroll in finished.
    if (registers.startRow !== before) {
      this.update(batch, (row) => (row - before + RAM_ROWS) % RAM_ROWS >= SCAN_LINES);
      registers.sendStartRow(batch);
    }
    this.update(batch);
  }

  private writeTo(batch: Batch, pages: Registers['pages']): void {
    this.registers.pages = pages;
    this.registers.sendSleepAndPage(batch);
  }

  /** Copies the damaged rows into the scan lines, and says whether any changed. */
  private fold({ data, stride }: Bitmap, damage: readonly Box[]): boolean {
    const { lines } = this;
    let changed = false;
    for (const box of damage) {
      for (let y = box.y; y < box.y + box.height; y++) {
        const line = (y % SCAN_LINES) * ROW_WORDS + (y < SCAN_LINES ? 0 : stride / 2);
        for (let word = box.x >> 4; word * 16 < box.x + box.width; word++) {
          const dots = (data[y * stride + 2 * word] << 8) | data[y * stride + 2 * word + 1];
          if (lines[line + word] !== dots) changed = true;
          lines[line + word] = dots;
        }
      }
    }
    return changed;
  }

  private update(batch: Batch, wanted?: (row: number) => boolean): void {
    const { lines, shadow, registers } = this;
    const first = registers.pages ? registers.pages.written * SCAN_LINES : registers.startRow;
    for (let line = 0; line < SCAN_LINES; line++) {
      const row = (first + line) % RAM_ROWS;
      if (wanted && !wanted(row)) continue;
      for (let word = 0; word < this.words; word++) {
        if (shadow[row * ROW_WORDS + word] === lines[line * ROW_WORDS + word]) continue;
        shadow[row * ROW_WORDS + word] = lines[line * ROW_WORDS + word];
        this.runs.add(row, word, word + 1);
      }
    }
    this.send(batch);
  }

  private send(batch: Batch): void {
    if (this.addressEpoch !== this.registers.addressEpoch) this.runs.forget();
    this.runs.send(batch);
    this.addressEpoch = this.registers.addressEpoch;
  }
}
