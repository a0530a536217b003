import * as check from '../../check.js';
import type { Box } from '../../geometry/box.js';
import type { Bitmap } from '../../raster/bitmap.js';
import type { Batch } from '../batch.js';
import type { DriverContext } from '../contracts.js';
import { RamAges } from './ages.js';
import { ColumnPicture, type Columns, nonZeroBytes, rotated } from './columns.js';
import { GhostBudget } from './ghosts.js';
import { RunPlanner, UNKNOWN } from './run-planner.js';
import { DEAREST_JUMP, StartLineSearch } from './start-line.js';
import { StillRows } from './still-rows.js';

const PAGES = 8;
const BLOCK_COLUMNS = 16;

/** When a byte is written. Around a move of the start line: what is off the glass, the move, what it dragged, the rest. */
const Turn = { never: 0, hidden: 1, dragged: 2, rest: 3 } as const;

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
  /** How many chips, this one included, take turns on the bus. Default: 1. */
  readonly siblings?: number;
}

/** The whole planner for a page-addressed chip: shadow, diff, runs, start-line scrolling and repair. */
export class PagePlanner {
  /** One slice is one page. */
  readonly slices: number = PAGES;
  private startLine = 0;
  private overwritten = false;
  private restoredAt = 0;
  private readonly picture: ColumnPicture;
  private readonly shadow: Columns;
  private readonly visible: Columns;
  /** The turn of each byte that RAM is still owed, page by page, a bit for each page that is owed any, and the columns that hold them all. */
  private readonly turns: Uint8Array;
  private owedPages = 0;
  private owedFrom = 0;
  private owedTo = 0;
  private readonly runs: RunPlanner;
  private readonly search: StartLineSearch | undefined;
  private readonly still: StillRows;
  private readonly ghosts: GhostBudget;
  private readonly ages: RamAges;
  private readonly writeMicros: number;
  /** The cost of addressing a run, in writes. */
  private readonly jumpWrites: number;

  constructor(
    private readonly chip: PagedChip,
    { costs, scroll }: Pick<DriverContext, 'costs' | 'scroll'>,
  ) {
    const { width, height, left = 0, siblings = 1, surcharge = (): number => 0 } = chip;
    check.integer(1, 8 * PAGES)(height, "PagePlanner's height");
    this.shadow = new Int32Array(width * 2);
    this.picture = new ColumnPicture(left, width, height);
    this.visible = Int32Array.of(lowBits(height), lowBits(height - 32));
    this.turns = new Uint8Array(PAGES * width);
    this.ages = new RamAges(PAGES * width, BLOCK_COLUMNS);
    this.still = new StillRows(this.picture.columns, this.shadow, this.visible, height);
    this.ghosts = new GhostBudget(1 / siblings);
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
        write: (batch, page, start, end): void => this.write(batch, page, start, end),
      },
      costs,
    );
    this.writeMicros = costs.writeMicros;
    this.jumpWrites = chip.columnWrites(0, UNKNOWN) + (2 * costs.switchMicros) / costs.writeMicros;
    if (scroll)
      this.search = new StartLineSearch(
        this.picture.columns,
        this.shadow,
        this.visible,
        this.jumpWrites,
        surcharge,
      );
  }

  /** How many writes of the last plan's batch it takes until all that should stand still is right again. */
  get urgentWrites(): number {
    return this.restoredAt;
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

  /** Rewrites what is on the glass and is growing old: a driver's `patrol`. */
  patrol(batch: Batch, second: number): void {
    const { width } = this.chip;
    const isShown = (cell: number): boolean => this.shows(Math.floor(cell / width), this.startLine);
    for (const cell of this.ages.due(second, isShown))
      this.runs.add(Math.floor(cell / width), cell % width, (cell % width) + 1);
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
    this.move(batch, line);
    this.overwritten = true;
  }

  /** Appends the cheapest way to show `frame`. */
  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    this.restoredAt = 0;
    if (!this.picture.update(frame, damage) && !this.overwritten) return;
    this.overwritten = false;
    this.ghosts.earn();
    const line = this.search?.choose(this.startLine, (other) => this.affords(other)) ?? 0;
    if (line === this.startLine) this.owe(line, 'staying');
    else this.planMove(batch, line);
    this.send(batch, Turn.rest);
  }

  private affords(line: number): boolean {
    if (this.jumpWrites > DEAREST_JUMP && this.microsAt(line, 'all') >= this.microsAt(this.startLine, 'all'))
      return false;
    this.still.find(this.startLine);
    return this.ghosts.affords(this.microsAt(line, 'dragged'));
  }

  private microsAt(line: number, which: 'dragged' | 'all'): number {
    return this.still.writes(line, which, 1 + this.jumpWrites) * this.writeMicros;
  }

  private planMove(batch: Batch, line: number): void {
    const { ghosts } = this;
    this.still.find(this.startLine);
    const draggedMicros = this.microsAt(line, 'dragged');
    const allMicros = draggedMicros > 0 ? this.microsAt(line, 'all') : 0;
    // Taking the dragged bytes first breaks up runs, which a brief repaint is spared.
    const brief = ghosts.isBrief(allMicros);
    ghosts.spend(brief ? allMicros : draggedMicros);
    this.owe(line, 'moving');
    this.move(batch, line);
    if (draggedMicros === 0) return;
    this.send(batch, brief ? Turn.rest : Turn.dragged);
    this.restoredAt = batch.writes;
  }

  /** Writes what is off the glass and about to come onto it, then sets the start line. */
  private move(batch: Batch, line: number): void {
    const { width } = this.chip;
    for (let page = 0; this.ages.mayBeStale && page < PAGES; page++) {
      if (!this.shows(page, line) || this.shows(page, this.startLine)) continue;
      this.owedPages |= 1 << page;
      this.owedFrom = 0;
      this.owedTo = width;
      for (let cell = page * width; cell < (page + 1) * width; cell++)
        if (this.ages.isStale(cell)) this.turns[cell] = Turn.hidden;
    }
    this.send(batch, Turn.hidden);
    this.startLine = line;
    this.chip.setStartLine(batch, line);
  }

  private shows(page: number, line: number): boolean {
    const { visible } = this;
    const rows = rotated(visible[page >> 2], visible[(page >> 2) ^ 1], line);
    return ((rows >>> ((page & 3) * 8)) & 0xff) !== 0;
  }

  /** Brings the shadow up to date, and gives each byte that changed its turn. */
  private owe(line: number, how: 'staying' | 'moving'): void {
    const { shadow, still, turns, visible } = this;
    const { columns } = this.picture;
    const { width } = this.chip;
    this.owedFrom = width;
    this.owedTo = 0;
    for (let half = 0; half < 2; half++) {
      const shown = rotated(visible[half], visible[half ^ 1], line);
      for (let at = half, column = 0; column < width; at += 2, column++) {
        const changes = (rotated(columns[at], columns[at ^ 1], line) ^ shadow[at]) & shown;
        if (changes === 0) continue;
        shadow[at] ^= changes;
        // A turn for each of the word's four pages: late if it changes, earlier if it is dragged or is not seen.
        const changed = nonZeroBytes(changes);
        let four = Turn.rest * changed;
        if (how === 'moving')
          four -= still.dragged(at, line, changes) + 2 * (changed ^ still.seen(at, changes));
        for (let page = 4 * half; four !== 0; page++, four >>>= 8) {
          turns[page * width + column] = four;
          if (four & 0xff) this.owedPages |= 1 << page;
        }
        this.owedFrom = Math.min(this.owedFrom, column);
        this.owedTo = Math.max(this.owedTo, column + 1);
      }
    }
  }

  /** Writes the bytes whose turn is `last` or earlier. */
  private send(batch: Batch, last: number): void {
    const { turns, owedFrom, owedTo } = this;
    for (let page = 0; page < PAGES; page++) {
      if ((this.owedPages & (1 << page)) === 0) continue;
      const first = page * this.chip.width;
      for (let column = owedFrom; column < owedTo; column++) {
        const start = column;
        while (column < owedTo && turns[first + column] !== Turn.never && turns[first + column] <= last)
          column++;
        if (column > start) this.runs.add(page, start, column);
      }
    }
    this.runs.send(batch);
    if (last === Turn.rest) this.owedPages = 0;
  }

  private write(batch: Batch, page: number, start: number, end: number): void {
    const first = page * this.chip.width;
    for (let column = start; column < end; column++) {
      batch.data(this.peek(page, column));
      this.turns[first + column] = Turn.never;
    }
    this.ages.note(first + start, first + end);
  }
}

function lowBits(count: number): number {
  return count >= 32 ? -1 : 2 ** Math.max(0, count) - 1;
}
