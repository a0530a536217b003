import { RUN_WRITES } from './memory.js';

/** Below this many writes there is nothing to gain by scrolling. */
const WORTH_A_SEARCH = 24;

/** A move makes the whole picture jump until the repaint ends, so it must save this share of the writes. */
const CLEAR_GAIN = 0.1;

const HOME_WRITES = 3;

const BUCKETS = 256;
const FINALISTS = 2;

/** Finds where in a memory a picture is cheapest to show, by matching rows that have the same hash. */
export class HomeSearch {
  /** About how many writes the last answer of `choose` takes. */
  writes = 0;
  private readonly rows: number;
  private readonly heads = new Int16Array(BUCKETS);
  private readonly links: Int16Array;
  private readonly hashes: Int32Array;
  private readonly votes: Uint16Array;
  private readonly view: DataView;
  private readonly pictureView: DataView;

  /** `memory` may be written up to `end`. */
  constructor(
    private readonly picture: Uint8Array,
    private readonly stride: number,
    private readonly memory: Uint8Array,
    private readonly end: number,
  ) {
    this.rows = picture.length / stride;
    this.links = new Int16Array(this.rows);
    this.hashes = new Int32Array(this.rows);
    this.votes = new Uint16Array(2 * this.rows);
    this.view = new DataView(memory.buffer);
    this.pictureView = new DataView(picture.buffer);
  }

  /** The best home, which may lie past either end of the memory. */
  choose(current: number): number {
    const { votes, rows, stride } = this;
    let best = current;
    this.writes = this.estimate(current, Infinity);
    if (this.writes < WORTH_A_SEARCH) return best;
    let limit = this.writes * (1 - CLEAR_GAIN) - HOME_WRITES;
    // Each half votes by itself, so that a scroll bar or a fixed column at one side does not hide a scroll.
    votes.fill(0);
    this.vote(current, 0, stride >> 1);
    this.vote(current, stride >> 1, stride - (stride >> 1));
    for (let finalist = 0; finalist < FINALISTS + 2; finalist++) {
      // After the shifts by rows come the two by a byte.
      let home = current + (finalist === FINALISTS ? 1 : -1);
      if (finalist < FINALISTS) {
        let most = 0;
        for (let shift = 1; shift < votes.length; shift++) if (votes[shift] > votes[most]) most = shift;
        if (votes[most] < 2) continue;
        votes[most] = 0;
        home = current + (most - rows) * stride;
      }
      const toBeat = finalist < FINALISTS ? limit : limit / 2;
      const writes = this.estimate(home, toBeat);
      if (writes < toBeat) [best, limit, this.writes] = [home, writes, writes + HOME_WRITES];
    }
    return best;
  }

  /** About how many writes it takes to show the picture at a home, counted no further than `limit`. */
  estimate(home: number, limit: number): number {
    const { picture, memory, view, pictureView } = this;
    const first = Math.max(0, -home);
    const end = Math.min(picture.length, this.end - home);
    let writes = picture.length - (end - first);
    let last = -Infinity;
    for (let at = first; at < end && writes < limit; at += 4) {
      if (at + 4 <= end && pictureView.getInt32(at, true) === view.getInt32(home + at, true)) continue;
      for (let byte = at; byte < Math.min(end, at + 4); byte++) {
        if (picture[byte] === memory[home + byte]) continue;
        writes += Math.min(byte - last, RUN_WRITES + 0.5);
        last = byte;
      }
    }
    return writes;
  }

  /** Counts, for each shift by rows, the rows of a strip of the picture that it finds in place. */
  private vote(current: number, column: number, bytes: number): void {
    const { heads, links, hashes, votes, rows, stride } = this;
    heads.fill(-1);
    for (let row = 0; row < rows; row++) {
      hashes[row] = hash(this.pictureView, row * stride + column, bytes);
      // A row like the one above it, a blank one above all, says little about a shift.
      if (row > 0 && hashes[row] === hashes[row - 1]) continue;
      links[row] = heads[hashes[row] >>> 24];
      heads[hashes[row] >>> 24] = row;
    }
    for (let row = 0, above = 0; row < rows; row++) {
      const found = hash(this.view, current + row * stride + column, bytes);
      if (row > 0 && found === above) continue;
      above = found;
      for (let match = heads[found >>> 24]; match >= 0; match = links[match]) {
        if (hashes[match] === found && match !== row) votes[rows + row - match]++;
      }
    }
  }
}

function hash(bytes: DataView, start: number, length: number): number {
  let sum = 0;
  let at = start;
  for (; at + 4 <= start + length; at += 4)
    sum = Math.imul((sum ^ (sum >>> 15)) + bytes.getInt32(at, true), 0x9e3779b1);
  for (; at < start + length; at++) sum = Math.imul((sum ^ (sum >>> 15)) + bytes.getUint8(at), 0x9e3779b1);
  return sum;
}
