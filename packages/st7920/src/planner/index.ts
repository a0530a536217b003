import type { Bitmap, Box } from '@dotglass/core';
import {
  type Batch,
  type BusCosts,
  type DriverContext,
  GhostBudget,
  RamAges,
  RunPlanner,
} from '@dotglass/core/driver';
import { RAM_ROWS, ROW_WORDS, SCAN_LINES, SET_GDRAM_ADDRESS } from '../commands.js';
import type { St7920Profile } from '../profile.js';
import type { Registers } from '../registers.js';
import type { TextMemory } from '../text-memory.js';
import { lineOf, ScanLines, type Turn } from './scan-lines.js';
import { StartRowSearch } from './start-row.js';

const SLICE_ROWS = 4;
const BLOCK_WORDS = 8;

/** Set in the shadow of a hidden word that is too old to believe. It then differs from every picture. */
const DOUBTED = 0x10000;

/** Keeps GDRAM in step with the frame. */
export class Planner {
  readonly slices: number = RAM_ROWS / SLICE_ROWS;
  /** Holds the start row at 0, for as long as it would drag the text layer along. */
  pinned = false;
  private readonly shadow = new Int32Array(RAM_ROWS * ROW_WORDS);
  private readonly ages = new RamAges(RAM_ROWS * ROW_WORDS, BLOCK_WORDS);
  private readonly ghosts = new GhostBudget();
  /** The words of a scan line that reach the glass. */
  private readonly words: number;
  private readonly lines: ScanLines;
  private readonly runs: RunPlanner;
  private readonly search: StartRowSearch | undefined;
  private readonly costs: BusCosts;
  private addressEpoch = -1;
  private overwritten = false;

  constructor(
    private readonly profile: St7920Profile,
    private readonly registers: Registers,
    private readonly text: TextMemory,
    { costs, scroll }: DriverContext,
  ) {
    this.costs = costs;
    this.words = (profile.width / 16) * (profile.height / SCAN_LINES);
    this.lines = new ScanLines(this.shadow, this.words, profile.height);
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
        write: (batch, row, start, end): void =>
          this.write(batch, row * ROW_WORDS + start, row * ROW_WORDS + end),
      },
      costs,
    );
    if (scroll && profile.scrollsThroughHiddenRows) this.search = new StartRowSearch(this.lines);
  }

  writeSlice(batch: Batch, slice: number): void {
    const first = slice * SLICE_ROWS;
    this.rewrite(
      batch,
      this.wordsWhere((at) => at >= first * ROW_WORDS && at < (first + SLICE_ROWS) * ROW_WORDS),
    );
  }

  /** Rewrites what is on the glass and is growing old, and doubts what has grown old off it. */
  patrol(batch: Batch, second: number): void {
    const { ages, shadow } = this;
    const { pages, startRow } = this.registers;
    const top = pages ? pages.shown * SCAN_LINES : startRow;
    const isShown = (at: number): boolean =>
      at % ROW_WORDS < this.words && lineOf(Math.floor(at / ROW_WORDS), top) < SCAN_LINES;
    this.rewrite(batch, ages.due(second, isShown));
    for (let at = 0; at < shadow.length; at++) if (ages.isStale(at)) shadow[at] |= DOUBTED;
  }

  /** Rewrites all that is doubted, before something other than a plan may bring it onto the glass. */
  dispelDoubt(batch: Batch): void {
    this.rewrite(
      batch,
      this.wordsWhere((at) => this.shadow[at] >= DOUBTED),
    );
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    if (!this.lines.fold(frame, damage) && !this.overwritten) return;
    this.ghosts.earn();
    this.show(batch, this.profile.doubleBuffer);
  }

  /** Notes that the picture was moved behind the planner's back. The next plan puts it back. */
  noteOverwritten(): void {
    this.overwritten = true;
  }

  /** Brings GDRAM and the start row into line with the picture and with the modes. */
  show(batch: Batch, flip = false): void {
    const { registers, lines } = this;
    this.overwritten = false;
    lines.findStill(registers.startRow);
    const to = this.nextStartRow(flip);
    if (to !== registers.startRow) {
      const inTurn = (turn: Turn): void => this.update(batch, to, (line) => lines.turnOf(line, to) === turn);
      if (!this.pinned && !registers.pages) this.ghosts.spend(this.draggedMicros(to));
      this.text.refreshLines(batch, to);
      inTurn('hidden');
      inTurn('early');
      registers.startRow = to;
      registers.sendStartRow(batch);
      inTurn('dragged');
    }
    this.update(batch, to, () => true);
  }

  private nextStartRow(flip: boolean): number {
    const { startRow, pages } = this.registers;
    if (this.pinned || pages) return 0;
    if (flip) return (startRow + SCAN_LINES) % RAM_ROWS;
    return this.search?.choose(startRow, (row) => this.ghosts.affords(this.draggedMicros(row))) ?? 0;
  }

  private draggedMicros(to: number): number {
    const { writes, runs } = this.lines.dragged(to);
    return writes * this.costs.writeMicros + 2 * runs * this.costs.switchMicros;
  }

  /** Writes the changes of the `wanted` lines. */
  private update(batch: Batch, startRow: number, wanted: (line: number) => boolean): void {
    const { lines, shadow } = this;
    const { pages } = this.registers;
    const top = pages ? pages.written * SCAN_LINES : startRow;
    for (let line = 0; line < SCAN_LINES; line++) {
      const changes = wanted(line) ? lines.changes(line, top) : 0;
      const row = (top + line) % RAM_ROWS;
      for (let word = 0; changes >> word; word++) {
        if (((changes >> word) & 1) === 0) continue;
        shadow[row * ROW_WORDS + word] = lines.dots[line * ROW_WORDS + word];
        this.runs.add(row, word, word + 1);
      }
    }
    this.send(batch);
  }

  /** The places in the shadow that can reach the glass and pass `test`. */
  private wordsWhere(test: (at: number) => boolean): number[] {
    const places: number[] = [];
    for (let at = 0; at < this.shadow.length; at++)
      if (at % ROW_WORDS < this.words && test(at)) places.push(at);
    return places;
  }

  /** Writes words as the shadow has them. With two pages, each must first be chosen for writing. */
  private rewrite(batch: Batch, places: readonly number[]): void {
    const { pages } = this.registers;
    for (const page of [0, 1]) {
      const own = places.filter((at) => Math.floor(at / ROW_WORDS / SCAN_LINES) === page);
      if (own.length === 0) continue;
      if (pages) this.writeTo(batch, { ...pages, written: page });
      for (const at of own) this.runs.add(Math.floor(at / ROW_WORDS), at % ROW_WORDS, (at % ROW_WORDS) + 1);
      this.send(batch);
      if (pages) this.writeTo(batch, pages);
    }
  }

  private writeTo(batch: Batch, pages: Registers['pages']): void {
    this.registers.pages = pages;
    this.registers.sendSleepAndPage(batch);
  }

  private write(batch: Batch, start: number, end: number): void {
    const { shadow } = this;
    for (let at = start; at < end; at++) {
      shadow[at] &= ~DOUBTED;
      batch.data(shadow[at] >> 8);
      batch.data(shadow[at]);
    }
    this.ages.note(start, end);
  }

  private send(batch: Batch): void {
    if (this.addressEpoch !== this.registers.addressEpoch) this.runs.forget();
    this.runs.send(batch);
    this.addressEpoch = this.registers.addressEpoch;
  }
}
