import { RAM_ROWS, ROW_WORDS, SCAN_LINES } from '../commands.js';

/** Below this many writes there is nothing to gain by scrolling. */
const WORTH_A_SEARCH = 12;

/** A move makes the whole picture jump until the repaint ends, so it must save this share of the writes. */
const CLEAR_GAIN = 0.05;

/** The share of a frame's writes that may be spent on keeping the old picture. */
const FLIP_ALLOWANCE = 0.1;

/**
 * Chooses the start row by costing all 64. That finds scrolling, and also any earlier picture that is
 * still in the hidden rows.
 */
export class StartRowSearch {
  /** The writes that moves have saved so far, against a fixed origin. */
  private saved = 0;

  /**
   * @param lines The 32 scan lines that the glass should show.
   * @param shadow What GDRAM holds.
   * @param words How many words of a line reach the glass.
   */
  constructor(
    private readonly lines: Uint16Array,
    private readonly shadow: Uint16Array,
    private readonly words: number,
  ) {}

  choose(current: number): number {
    const staying = this.estimate(current, Infinity);
    if (staying < WORTH_A_SEARCH) return current;
    let [best, bestCost] = [current, staying * (1 - CLEAR_GAIN) - 1];
    // The hidden page is written off the glass, so nothing jumps, and the old picture stays there to come back to.
    // That is worth a few more writes, but only out of what earlier moves have saved.
    const hidden = (current + SCAN_LINES) % RAM_ROWS;
    const flipping = this.estimate(hidden, Infinity);
    if (flipping + 1 < staying + Math.min(this.saved, staying * FLIP_ALLOWANCE))
      [best, bestCost] = [hidden, Math.min(flipping, bestCost)];
    for (let shift = 1; shift < RAM_ROWS; shift++) {
      const row = (current + shift) % RAM_ROWS;
      const cost = this.estimate(row, bestCost);
      if (cost < bestCost) [best, bestCost] = [row, cost];
    }
    if (best !== current) this.saved += staying - 1 - this.estimate(best, Infinity);
    return best;
  }

  /** The writes that it takes to show the lines at a start row, counted no further than `limit`. */
  private estimate(startRow: number, limit: number): number {
    const { lines, shadow, words } = this;
    let writes = 0;
    for (let line = 0; line < SCAN_LINES && writes < limit; line++) {
      const row = ((line + startRow) % RAM_ROWS) * ROW_WORDS;
      for (let word = 0, inRun = false; word < words; word++) {
        const differs = lines[line * ROW_WORDS + word] !== shadow[row + word];
        // Two writes for the word, and two more for an address where a run starts.
        if (differs) writes += inRun ? 2 : 4;
        inRun = differs;
      }
    }
    return writes;
  }
}
