/** How long RAM is believed after it was written. Repair steps once a second, so damage is gone within 12 s. */
export const TRUSTED_SECONDS = 11;

/** When a block is rewritten, cells of it that are no older than this are left out. */
const YOUNG_SECONDS = 2;

/** A block of cells that has some on the glass. */
interface Block {
  readonly start: number;
  /** The age of its oldest cell on the glass. */
  readonly age: number;
  /** Its cells that are worth rewriting. */
  readonly cells: number[];
}

/**
 * Knows when each cell of RAM was last written, for a driver's `patrol`. The driver notes every write, rewrites
 * the cells that `due` names, and writes a stale cell before it lets it onto the glass. Without repair, time
 * stands still, and nothing ever ages.
 */
export class RamAges {
  private readonly writtenAt: Int32Array;
  private now = 0;

  /** @param blockCells Neighbours that are rewritten together, so that an address serves many. */
  constructor(
    cells: number,
    private readonly blockCells: number,
  ) {
    this.writtenAt = new Int32Array(cells);
  }

  /** Whether enough time has passed for any cell to be stale. */
  get mayBeStale(): boolean {
    return this.now >= TRUSTED_SECONDS;
  }

  /** Notes that the cells from `start` up to `end` were written just now. */
  note(start: number, end: number): void {
    for (let cell = start; cell < end; cell++) this.writtenAt[cell] = this.now;
  }

  /** Whether a cell is too old to be believed. */
  isStale(cell: number): boolean {
    return this.now - this.writtenAt[cell] >= TRUSTED_SECONDS;
  }

  /**
   * Moves on to `second`, and returns the cells to rewrite now, in order. They are the oldest on the glass,
   * and as few as will let an even pace reach all the others in time.
   */
  due(second: number, isShown: (cell: number) => boolean): number[] {
    this.now = second;
    const blocks: Block[] = [];
    for (let start = 0; start < this.writtenAt.length; start += this.blockCells) {
      const block = this.blockAt(start, isShown);
      if (block.cells.length > 0) blocks.push(block);
    }
    blocks.sort((a, b) => b.age - a.age || a.start - b.start);

    // What a flush has just written is never due, which leaves one step fewer for the rest.
    const total = blocks.reduce((sum, { cells }) => sum + cells.length, 0);
    const pace = Math.ceil(total / this.blockCells / (TRUSTED_SECONDS - 1)) * this.blockCells;
    let waiting = 0;
    let needed = 0;
    for (const { age, cells } of blocks) {
      waiting += cells.length;
      needed = Math.max(needed, waiting - pace * Math.max(0, TRUSTED_SECONDS - age));
    }
    const due: number[] = [];
    for (const { cells } of blocks) if (due.length < needed) due.push(...cells);
    return due.sort((a, b) => a - b);
  }

  private blockAt(start: number, isShown: (cell: number) => boolean): Block {
    const { writtenAt, now } = this;
    const shown: number[] = [];
    let age = 0;
    for (let cell = start; cell < Math.min(start + this.blockCells, writtenAt.length); cell++) {
      if (!isShown(cell)) continue;
      shown.push(cell);
      age = Math.max(age, now - writtenAt[cell]);
    }
    const leastAge = Math.min(age, YOUNG_SECONDS + 1);
    return { start, age, cells: shown.filter((cell) => now - writtenAt[cell] >= leastAge) };
  }
}
