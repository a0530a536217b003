import { type Columns, nonZeroBytes, rotated } from './columns.js';
import { keepBands, STILL_DOTS } from './ghosts.js';

/** What a move of the start line does to the parts of a picture that have not changed. */
export class StillRows {
  /** For each strip of columns, a column with a 1 for each row of the glass that has not changed in it. */
  private readonly strips: Columns;
  /** The same, as a mask of strips for each row. */
  private readonly rows: Int32Array;
  private from = 0;

  /**
   * @param picture What the glass should show.
   * @param shadow What RAM holds.
   * @param visible One column with a 1 for each row of the glass.
   */
  constructor(
    private readonly picture: Columns,
    private readonly shadow: Columns,
    private readonly visible: Columns,
    height: number,
  ) {
    this.rows = new Int32Array(height);
    this.strips = new Int32Array(2 * Math.ceil(picture.length / 2 / STILL_DOTS));
  }

  /** Compares the picture with what the glass shows at the start line `from`. */
  find(from: number): void {
    const { picture, shadow, strips, rows } = this;
    this.from = from;
    strips.fill(-1);
    for (let at = 0; at < picture.length; at++)
      strips[stripOf(at)] &= ~(picture[at] ^ rotated(shadow[at], shadow[at ^ 1], -from & 63));
    rows.fill(0);
    for (let y = 0; y < rows.length; y++)
      for (let at = y >> 5; at < strips.length; at += 2) rows[y] |= ((strips[at] >> y) & 1) << (at >> 1);
    keepBands(rows);
    strips.fill(0);
    for (let y = 0; y < rows.length; y++)
      for (let at = y >> 5; at < strips.length; at += 2) strips[at] |= ((rows[y] >> (at >> 1)) & 1) << y;
  }

  /** The bits of a word of RAM that must change for the start line `to`. */
  changes(at: number, to: number): number {
    const { picture, visible } = this;
    const shown = rotated(visible[at & 1], visible[~at & 1], to);
    return (rotated(picture[at], picture[at ^ 1], to) ^ this.shadow[at]) & shown;
  }

  /** A 1 in each byte of a word whose changes would be seen if they were made before the move. */
  seen(at: number, changes: number): number {
    const { visible } = this;
    return nonZeroBytes(changes & rotated(visible[at & 1], visible[~at & 1], this.from));
  }

  /** A 1 in each byte of a word that shows a still dot wrongly, from the move until it is written. */
  dragged(at: number, to: number, changes: number): number {
    const strip = stripOf(at);
    const still = rotated(this.strips[strip], this.strips[strip ^ 1], to);
    return nonZeroBytes(changes & still) & this.seen(at, changes);
  }

  /** At most how many writes it takes to put right the dragged bytes, or all, when an address costs `jumpWrites`. */
  writes(to: number, which: 'dragged' | 'all', jumpWrites: number): number {
    let writes = 0;
    const lastColumns = [0, 0, 0, 0];
    for (let half = 0; half < 2; half++) {
      lastColumns.fill(-Infinity);
      for (let at = half; at < this.picture.length; at += 2) {
        const changes = this.changes(at, to);
        if (changes === 0) continue;
        const bytes = which === 'all' ? nonZeroBytes(changes) : this.dragged(at, to, changes);
        for (let page = 0; page < 4; page++) {
          if (((bytes >> (8 * page)) & 1) === 0) continue;
          writes += Math.min((at >> 1) - lastColumns[page], 1 + jumpWrites);
          lastColumns[page] = at >> 1;
        }
      }
    }
    return writes;
  }
}

function stripOf(at: number): number {
  return 2 * Math.floor(at / 2 / STILL_DOTS) + (at & 1);
}
