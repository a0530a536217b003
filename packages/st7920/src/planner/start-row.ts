import { RAM_ROWS, ROW_WORDS, SCAN_LINES } from '../commands.js';

/** Below this many writes there is nothing to gain by scrolling. */
const WORTH_A_SEARCH = 12;

/** A move makes the whole picture jump until the repaint ends, so it must save this share of the writes. */
const CLEAR_GAIN = 0.05;

/**
 * Chooses the start row by costing all 64. That finds scrolling, and also any earlier picture that is
 * still in the hidden rows.
 */
export class StartRowSearch {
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
    for (let shift = 1; shift < RAM_ROWS; shift++) {
      const row = (current + shift) % RAM_ROWS;
      const cost = this.estimate(row, bestCost);
      if (cost < bestCost) [best, bestCost] = [row, cost];
    }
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
