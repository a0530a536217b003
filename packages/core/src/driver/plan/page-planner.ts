import type { Box } from '../../geometry/box.js';
import type { Bitmap } from '../../raster/bitmap.js';
import type { Batch } from '../batch.js';
import type { DriverContext } from '../contracts.js';
import { ColumnPicture, type Columns, rotated } from './columns.js';
import { RunPlanner, UNKNOWN } from './run-planner.js';
import { StartLineSearch } from './start-line.js';

const PAGES = 8;

/** A chip whose RAM is 8 pages of columns, with the top dot in bit 0 and a start line that wraps at 64. */
export interface PagedChip {
  /** The chip's first column in the frame: a multiple of 8. Default: 0. */
  readonly left?: number;
  readonly width: number;
  /** Rows of the glass, at most 64. */
  readonly height: number;
  /** Whether the column counter goes from `width - 1` to 0 on the same page. */
  readonly wraps: boolean;
  /** How many bytes `setColumn` sends. `from` is the counter's column, or -1 if that is unknown. */
  columnWrites(column: number, from: number): number;
  /** Moves the counter to a column of the glass. */
  setColumn(batch: Batch, column: number, from: number): void;
  /** One command. */
  setPage(batch: Batch, page: number): void;
  /** One command. */
  setStartLine(batch: Batch, line: number): void;
  /** Writes that a start line is expected to cost later, beyond what the pixels say. */
  readonly surcharge?: (line: number) => number;
}

/** The whole planner for a page-addressed chip: shadow, diff, runs and start-line scrolling. */
export class PagePlanner {
  /** One slice is one page. */
  readonly slices: number = PAGES;
  private startLine = 0;
  private overwritten = false;
  private readonly picture: ColumnPicture;
  private readonly shadow: Columns;
  private readonly changes: Columns;
  private readonly visible: Columns;
  private readonly runs: RunPlanner;
  private readonly search: StartLineSearch | undefined;

  constructor(
    private readonly chip: PagedChip,
    { costs, scroll }: Pick<DriverContext, 'costs' | 'scroll'>,
  ) {
    const { width, height } = chip;
    const ones = (count: number): number => (count >= 32 ? -1 : count <= 0 ? 0 : 2 ** count - 1);
    const shadow = (this.shadow = new Int32Array(width * 2));
    this.picture = new ColumnPicture(chip.left ?? 0, width, height);
    this.changes = new Int32Array(width * 2);
    this.visible = Int32Array.of(ones(height), ones(height - 32));
    this.runs = new RunPlanner(
      {
        rows: PAGES,
        columns: width,
        wraps: chip.wraps,
        cellBytes: 1,
        addressWrites: (fromPage, from, page, column): number =>
          (page === fromPage ? 0 : 1) + (column === from ? 0 : chip.columnWrites(column, from)),
        address(batch, fromPage, from, page, column): void {
          if (page !== fromPage) chip.setPage(batch, page);
          if (column !== from) chip.setColumn(batch, column, from);
        },
        write(batch, page, start, end): void {
          for (let column = start; column < end; column++)
            batch.data(shadow[2 * column + (page >> 2)] >>> ((page & 3) * 8));
        },
      },
      costs,
    );
    const jumpWrites = chip.columnWrites(0, UNKNOWN) + (2 * costs.switchMicros) / costs.writeMicros;
    this.search = scroll
      ? new StartLineSearch(
          this.picture.columns,
          shadow,
          this.visible,
          jumpWrites,
          chip.surcharge ?? ((): number => 0),
        )
      : undefined;
  }

  /** The RAM row at the top of the glass. */
  get line(): number {
    return this.startLine;
  }

  /** Sets the start line and forgets the address counters. */
  reassert(batch: Batch): void {
    this.chip.setStartLine(batch, this.startLine);
    this.forget();
  }

  /** Forgets the address counters, after anything else has moved them. */
  forget(): void {
    this.runs.forget();
  }

  /** Writes a whole page from the shadow. */
  writeSlice(batch: Batch, page: number): void {
    this.runs.add(page, 0, this.chip.width);
    this.runs.send(batch);
  }

  /** The byte that RAM should hold. */
  peek(page: number, column: number): number {
    return (this.shadow[2 * column + (page >> 2)] >>> ((page & 3) * 8)) & 0xff;
  }

  /** Appends data for a place that the caller has addressed. The next plan puts the picture back. */
  overwrite(batch: Batch, page: number, firstColumn: number, bytes: readonly number[]): void {
    bytes.forEach((byte, index) => {
      const column = firstColumn + index;
      this.shadow[2 * column + (page >> 2)] ^= (this.peek(page, column) ^ byte) << ((page & 3) * 8);
      batch.data(byte);
    });
    this.overwritten = true;
    this.forget();
  }

  /** Sets the start line without repainting. The next plan puts the picture back. */
  moveStartLine(batch: Batch, line: number): void {
    this.chip.setStartLine(batch, (this.startLine = line));
    this.overwritten = true;
  }

  /** Appends the cheapest way to show `frame`. */
  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    if (!this.picture.update(frame, damage) && !this.overwritten) return;
    this.overwritten = false;
    const line = this.search?.choose(this.startLine) ?? 0;
    const moves = line !== this.startLine;
    this.startLine = line;
    // With rows off the glass, new content goes there before it is scrolled in.
    const writesFirst = this.chip.height < 64;
    if (moves && !writesFirst) this.chip.setStartLine(batch, line);
    for (let half = 0; half < 2; half++) this.addRuns(half);
    this.runs.send(batch);
    if (moves && writesFirst) this.chip.setStartLine(batch, line);
  }

  /** Brings four pages of the shadow up to date, and notes the bytes that changed. */
  private addRuns(half: number): void {
    const { shadow, changes, visible, startLine } = this;
    const { columns } = this.picture;
    const shown = rotated(visible[half], visible[half ^ 1], startLine);
    let [anywhere, first, end] = [0, -1, 0];
    for (let at = half, column = 0; at < columns.length; at += 2, column++) {
      const changed = (rotated(columns[at], columns[at ^ 1], startLine) ^ shadow[at]) & shown;
      changes[column] = changed;
      if (changed === 0) continue;
      shadow[at] ^= changed;
      anywhere |= changed;
      if (first < 0) first = column;
      end = column + 1;
    }
    for (let page = 0; page < 4; page++) {
      const byte = 0xff << (page * 8);
      if ((anywhere & byte) === 0) continue;
      for (let column = first; column < end; column++) {
        const start = column;
        while (column < end && changes[column] & byte) column++;
        if (column > start) this.runs.add(half * 4 + page, start, column);
      }
    }
  }
}
