/** 3.6% of a frame at 30 frames a second. A slow glass averages over several frames, and that little does not show. */
const FRAME_MICROS = 1200;

/** What quiet frames may save up for a move that comes alone. */
const MOST_MICROS = 5000;

/** What must stand still is found in strips of a row this many dots wide. Narrower ones stay the same by chance. */
export const STILL_DOTS = 32;

const BAND_ROWS = 4;

/**
 * Takes a mask for each row, with a bit for each strip that has not changed, and keeps those in a band that is a few
 * rows high or touches an edge. The gaps between lines of text stay the same too, and are not worth a repaint.
 */
export function keepBands(rows: Int32Array): void {
  const unchanged = rows.slice();
  rows.fill(0);
  for (let top = 1 - BAND_ROWS; top < rows.length; top++) {
    const first = Math.max(0, top);
    const end = Math.min(rows.length, top + BAND_ROWS);
    let band = -1;
    for (let row = first; row < end; row++) band &= unchanged[row];
    for (let row = first; row < end; row++) rows[row] |= band;
  }
}

/**
 * The price of moving a chip's origin. A move drags along whatever should stand still, such as a title bar, until
 * that is written again, and a slow glass shows the sum of those moments as a ghost. Each frame earns a little of
 * that time, and a move that would take more than has been earned is given up.
 */
export class GhostBudget {
  private micros: number;

  /** @param share This planner's part, where several take turns on one bus. */
  constructor(private readonly share = 1) {
    this.micros = MOST_MICROS * share;
  }

  /** Call this once for each new picture. */
  earn(): void {
    this.micros = Math.min(this.micros + FRAME_MICROS * this.share, MOST_MICROS * this.share);
  }

  /** Whether still dots may be wrong for this long. */
  affords(micros: number): boolean {
    return micros <= this.micros;
  }

  /** Whether a whole repaint is so short that the order of its writes does not matter. */
  isBrief(micros: number): boolean {
    return micros <= FRAME_MICROS * this.share;
  }

  /** Notes that still dots were wrong for this long. */
  spend(micros: number): void {
    this.micros -= micros;
  }
}
