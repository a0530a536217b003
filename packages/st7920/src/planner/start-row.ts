import { RAM_ROWS, SCAN_LINES } from '../commands.js';
import type { ScanLines } from './scan-lines.js';

/** Below this many writes there is nothing to gain by scrolling. */
const WORTH_A_SEARCH = 12;

/** A move makes the whole picture jump until the repaint ends, so it must save this share of the writes. */
const CLEAR_GAIN = 0.05;

/** The share of a frame's writes that may be spent on keeping the old picture. More loses on average. */
const FLIP_ALLOWANCE = 0.1;

/** After this many scrolls in a row were given up, more are expected. */
const STEADY_SCROLLS = 3;

/**
 * Chooses the start row by costing all 64. That finds scrolling, and also any earlier picture that is
 * still in the hidden rows.
 */
export class StartRowSearch {
  /** The writes that moves have saved so far, against a fixed origin. */
  private saved = 0;
  private givenUp = 0;

  constructor(private readonly lines: ScanLines) {}

  /** The current start row, or one that `allows` accepts. */
  choose(current: number, allows: (row: number) => boolean): number {
    const staying = this.estimate(current, Infinity);
    if (staying < WORTH_A_SEARCH) return current;
    let best = current;
    let bestCost = staying * (1 - CLEAR_GAIN) - 1;
    // The hidden page is written off the glass, so nothing jumps, and the old picture stays there to come back to.
    // That is worth a few more writes, but only out of what earlier moves have saved.
    const hidden = (current + SCAN_LINES) % RAM_ROWS;
    const flipping = this.estimate(hidden, Infinity);
    if (flipping + 1 < staying + Math.min(this.saved, staying * FLIP_ALLOWANCE)) {
      best = hidden;
      bestCost = Math.min(flipping, bestCost);
    }
    let refusedCost = Infinity;
    for (let shift = 1; shift < RAM_ROWS; shift++) {
      const row = (current + shift) % RAM_ROWS;
      const cost = this.estimate(row, bestCost);
      if (cost >= bestCost) continue;
      if (allows(row)) {
        best = row;
        bestCost = cost;
      } else refusedCost = Math.min(refusedCost, cost);
    }
    // Once both pages hold the picture, they can take turns, and each is scrolled while it is hidden.
    this.givenUp = best === current && refusedCost < staying / 2 ? this.givenUp + 1 : 0;
    if (this.givenUp >= STEADY_SCROLLS && flipping + 1 < staying + this.saved) best = hidden;
    if (best !== current) this.saved += staying - 1 - this.estimate(best, Infinity);
    return best;
  }

  /** The writes that it takes to show the lines at a start row, counted no further than `limit`. */
  private estimate(startRow: number, limit: number): number {
    const { lines } = this;
    let writes = 0;
    for (let line = 0; line < SCAN_LINES && writes < limit; line++)
      writes += lines.writes(lines.changes(line, startRow));
    return writes;
  }
}
