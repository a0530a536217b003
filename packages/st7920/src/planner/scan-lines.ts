import type { Bitmap, Box } from '@dotglass/core';
import { keepBands, STILL_DOTS } from '@dotglass/core/driver';
import { RAM_ROWS, ROW_WORDS, SCAN_LINES } from '../commands.js';

const STRIP_WORDS = STILL_DOTS / 16;
const STRIP = 2 ** STRIP_WORDS - 1;

/** When a row is written, around a move of the start row. */
export type Turn = 'hidden' | 'early' | 'dragged' | 'rest';

/** Which scan line shows a row of GDRAM. From 32 on, the row is off the glass. */
export function lineOf(row: number, startRow: number): number {
  return (row - startRow + RAM_ROWS) % RAM_ROWS;
}

/** The picture as the chip scans it. A 64-row glass is folded: scan line y goes on to show screen row y + 32. */
export class ScanLines {
  readonly dots = new Uint16Array(SCAN_LINES * ROW_WORDS);
  /** For each line, a bit for each word in a strip that has not changed. */
  private readonly still = new Int32Array(SCAN_LINES);
  /** The same for each row of the glass, unfolded. */
  private readonly rows: Int32Array;
  private from = 0;

  /**
   * @param shadow What GDRAM holds.
   * @param words How many words of a line reach the glass.
   */
  constructor(
    private readonly shadow: Int32Array,
    private readonly words: number,
    height: number,
  ) {
    this.rows = new Int32Array(height);
  }

  /** Copies the damaged rows in, and says whether any changed. */
  fold({ data, stride }: Bitmap, damage: readonly Box[]): boolean {
    const { dots } = this;
    let changed = false;
    for (const box of damage) {
      for (let y = box.y; y < box.y + box.height; y++) {
        const line = (y % SCAN_LINES) * ROW_WORDS + (y < SCAN_LINES ? 0 : stride / 2);
        for (let word = box.x >> 4; word * 16 < box.x + box.width; word++) {
          const wanted = (data[y * stride + 2 * word] << 8) | data[y * stride + 2 * word + 1];
          if (dots[line + word] !== wanted) changed = true;
          dots[line + word] = wanted;
        }
      }
    }
    return changed;
  }

  /** A bit for each word of a line that differs from the row under it. */
  changes(line: number, startRow: number): number {
    const row = (startRow + line) % RAM_ROWS;
    let changes = 0;
    for (let word = 0; word < this.words; word++)
      if (this.dots[line * ROW_WORDS + word] !== this.shadow[row * ROW_WORDS + word]) changes |= 1 << word;
    return changes;
  }

  /** The writes for some changes: two for each word, and two more for an address where a run starts. */
  writes(changes: number): number {
    return 2 * countBits(changes) + 2 * countBits(changes & ~(changes << 1));
  }

  /** Finds what must stand still, by comparing the picture with what the glass shows at the start row `from`. */
  findStill(from: number): void {
    const { rows, still } = this;
    const rowWords = (this.words * SCAN_LINES) / rows.length;
    this.from = from;
    rows.fill(0);
    for (let y = 0; y < rows.length; y++) {
      const first = y < SCAN_LINES ? 0 : rowWords;
      const changes = (this.changes(y % SCAN_LINES, from) >> first) & (2 ** rowWords - 1);
      for (let word = 0; word < rowWords; word += STRIP_WORDS)
        if ((changes & (STRIP << word)) === 0) rows[y] |= STRIP << word;
    }
    keepBands(rows);
    for (let line = 0; line < SCAN_LINES; line++)
      still[line] = rows[line] | ((rows[line + SCAN_LINES] ?? 0) << rowWords);
  }

  /** When to write a line for the start row `to`. A row that is wrong for a still part only after the move goes before it. */
  turnOf(line: number, to: number): Turn {
    const oldLine = lineOf(to + line, this.from);
    if (oldLine >= SCAN_LINES) return 'hidden';
    const changes = this.changes(line, to);
    if ((changes & this.still[line]) === 0) return 'rest';
    return changes & this.still[oldLine] ? 'dragged' : 'early';
  }

  /** The writes and runs that it takes, after a move, until what must stand still is right again. */
  dragged(to: number): { writes: number; runs: number } {
    const sum = { writes: 0, runs: 0 };
    for (let line = 0; line < SCAN_LINES; line++) {
      if (this.turnOf(line, to) !== 'dragged') continue;
      const changes = this.changes(line, to);
      sum.writes += this.writes(changes);
      sum.runs += countBits(changes & ~(changes << 1));
    }
    return sum;
  }
}

function countBits(bits: number): number {
  let count = 0;
  for (; bits; bits &= bits - 1) count++;
  return count;
}
