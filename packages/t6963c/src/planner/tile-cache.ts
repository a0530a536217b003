import { tileHash } from './cells.js';
import { RUN_WRITES } from './memory.js';

export const SLOTS = 256;
const BUCKETS = 1024;

/** What losing a tile is reckoned to cost, in writes: for having been loaded, and for each time that it was used again. */
const LOADED_WORTH = 2;
const REUSED_WORTH = 3;
const MOST_WORTH = 8;

/** A tile's worth halves while this many others are loaded. */
const HALF_LIFE = 128;

/** The character generator's 256 tiles, found by their content. */
export class TileCache {
  /** Two words for each slot. */
  readonly tiles = new Int32Array(2 * SLOTS);
  private readonly heads = new Int16Array(BUCKETS);
  private readonly links = new Int16Array(SLOTS);
  private readonly worth = new Float64Array(SLOTS);
  private readonly free = new Uint8Array(SLOTS);
  private readonly view: DataView;

  /** @param glyphs The wanted content of the character generator's RAM. */
  constructor(glyphs: Uint8Array) {
    this.view = new DataView(glyphs.buffer, glyphs.byteOffset, glyphs.length);
    this.reload();
  }

  /** Takes in whatever the RAM holds, after someone else has used it. */
  reload(): void {
    this.heads.fill(-1);
    this.worth.fill(0);
    for (let half = 0; half < 2 * SLOTS; half++) this.tiles[half] = this.view.getInt32(4 * half, true);
    for (let slot = SLOTS - 1; slot >= 0; slot--) this.link(slot);
  }

  /** The slot that holds a tile, or -1. */
  find(top: number, bottom: number): number {
    let slot = this.heads[tileHash(top, bottom) >>> 22];
    while (slot >= 0 && (this.tiles[2 * slot] !== top || this.tiles[2 * slot + 1] !== bottom))
      slot = this.links[slot];
    return slot;
  }

  worthOf(slot: number): number {
    return this.worth[slot];
  }

  /** Notes that a slot's tile has come back onto the glass. */
  reuse(slot: number): void {
    this.worth[slot] = Math.min(MOST_WORTH, this.worth[slot] + REUSED_WORTH);
  }

  put(slot: number, top: number, bottom: number): void {
    const bucket = this.bucketOf(slot);
    let before = this.heads[bucket];
    if (before === slot) this.heads[bucket] = this.links[slot];
    else {
      while (this.links[before] !== slot) before = this.links[before];
      this.links[before] = this.links[slot];
    }
    this.view.setInt32(8 * slot, (this.tiles[2 * slot] = top), true);
    this.view.setInt32(8 * slot + 4, (this.tiles[2 * slot + 1] = bottom), true);
    this.worth[slot] = LOADED_WORTH;
    this.link(slot);
  }

  /**
   * Chooses `count` slots that are not `taken`; there must be enough. Neighbours go out in one run,
   * so it takes the stretch that loses the least worth and has the fewest breaks.
   */
  choose(count: number, taken: Uint8Array): Uint8Array {
    const { free, worth } = this;
    const fading = 0.5 ** (count / HALF_LIFE);
    let freeCount = 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      if (taken[slot]) continue;
      worth[slot] *= fading;
      free[freeCount++] = slot;
    }
    let [cost, least, best] = [0, Infinity, 0];
    for (let last = 0; last < freeCount; last++) {
      const first = last - count + 1;
      cost += worth[free[last]] + (last > 0 && free[last] !== free[last - 1] + 1 ? RUN_WRITES : 0);
      if (first > 0) cost -= worth[free[first - 1]] + (free[first] !== free[first - 1] + 1 ? RUN_WRITES : 0);
      if (first >= 0 && cost < least - 1e-6) [least, best] = [cost, first];
    }
    return free.subarray(best, best + count);
  }

  private bucketOf(slot: number): number {
    return tileHash(this.tiles[2 * slot], this.tiles[2 * slot + 1]) >>> 22;
  }

  private link(slot: number): void {
    const bucket = this.bucketOf(slot);
    this.links[slot] = this.heads[bucket];
    this.heads[bucket] = slot;
  }
}
