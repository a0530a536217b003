import type { Batch, BusCosts } from '@dotglass/core/driver';
import type { MemoryMap } from '../profile.js';
import { changedSpan } from './cells.js';
import { HomeSearch } from './home-search.js';
import { type Memory, RUN_WRITES } from './memory.js';
import { SLOTS, TileCache } from './tile-cache.js';
import { Window } from './window.js';

/** Marks in `taken`: a slot that the new picture needs, and one that only the old picture shows. */
const [NEEDED, SHOWN] = [1, 2];

/** A move within the old window makes the picture jump, so it must save this share of the writes, as a real scroll does. */
const CLEAR_GAIN = 0.25;

/** Changing a tile where it stands saves its cell's code, but loses the old tile. It pays up to this many rows. */
const PATCH_ROWS = 2;
const PATCH_WORTH = 3;

/** Shows the picture on the text layer: a code for each 8x8 cell, and the character generator as a cache of tiles. */
export class TileLayer {
  home: number;
  private readonly cache: TileCache;
  /** The code that each cell should have. */
  private readonly codes: Uint8Array;
  private readonly search: HomeSearch;
  private readonly window: Window;
  private readonly taken = new Uint8Array(SLOTS);
  private readonly users = new Uint16Array(SLOTS);
  /** The cells whose tiles are not in the cache. */
  private readonly missing: Uint16Array;

  /** @param tiles The picture, as a tile for each cell. */
  constructor(
    private readonly tiles: Int32Array,
    private readonly map: MemoryMap,
    private readonly memory: Memory,
    private readonly scrolls: boolean,
    costs: BusCosts,
  ) {
    this.home = map.textStart;
    this.cache = new TileCache(memory.wanted.subarray(map.glyphStart));
    this.codes = new Uint8Array(tiles.length / 2);
    this.missing = new Uint16Array(this.codes.length);
    this.window = new Window(this.codes, 'cells', map.stride, memory, costs);
    this.search = new HomeSearch(this.codes, map.stride, memory.wanted, map.glyphStart);
  }

  /** Takes in whatever the RAM holds, after the user's text has had it. */
  reload(): void {
    this.cache.reload();
    this.codes.set(this.memory.wanted.subarray(this.home, this.home + this.codes.length));
  }

  /** About how many writes `prepare` and `show` would take. */
  estimate(): number {
    const { tiles, codes, cache, memory } = this;
    const counted = new Uint8Array(SLOTS);
    let writes = RUN_WRITES + memory.countStale(this.home, this.home + codes.length);
    let last = -Infinity;
    for (let cell = 0; cell < codes.length; cell++) {
      const stays = this.holds(codes[cell], cell);
      const slot = stays ? codes[cell] : cache.find(tiles[2 * cell], tiles[2 * cell + 1]);
      if (slot < 0) writes += 8;
      else if (counted[slot]++ === 0)
        writes += memory.countStale(this.addressOf(slot), this.addressOf(slot + 1));
      if (stays) continue;
      writes += Math.min(cell - last, RUN_WRITES);
      last = cell;
    }
    return writes;
  }

  /**
   * Gives every cell a code, loading tiles as needed. No slot on the glass is given to another cell, so if
   * the old picture's tiles and the new one's do not fit together, it changes nothing and says so.
   */
  prepare(showing: boolean): boolean {
    const { tiles, codes, cache, taken, users, missing } = this;
    taken.fill(0);
    users.fill(0);
    let count = 0;
    for (let cell = 0; cell < codes.length; cell++) {
      const slot = this.holds(codes[cell], cell)
        ? codes[cell]
        : cache.find(tiles[2 * cell], tiles[2 * cell + 1]);
      users[codes[cell]]++;
      if (showing) taken[codes[cell]] |= SHOWN;
      if (slot >= 0) taken[slot] |= NEEDED;
      else if (!this.isListed(cell, count)) missing[count++] = cell;
      if (count > SLOTS) return false;
    }
    if (count > taken.reduce((free, marks) => (marks ? free : free + 1), 0)) return false;
    // A new page has no tiles that are edits of the old ones.
    this.load(count < codes.length / 2 ? this.patch(count) : count);

    for (let cell = 0; cell < codes.length; cell++) {
      if (this.holds(codes[cell], cell)) continue;
      codes[cell] = cache.find(tiles[2 * cell], tiles[2 * cell + 1]);
      if (taken[codes[cell]] === NEEDED) cache.reuse(codes[cell]);
      taken[codes[cell]] |= SHOWN;
    }
    return true;
  }

  /** Sends what `prepare` decided: the tiles first, so that no cell shows one that is half loaded. */
  show(batch: Batch, showing: boolean, reveal: () => void): void {
    const { memory, map } = this;
    if (memory.mayBeStale)
      for (const slot of this.codes) memory.doubtStale(this.addressOf(slot), this.addressOf(slot + 1));
    memory.sync(batch, map.glyphStart, map.end);
    const from = showing ? this.home : undefined;
    const next = this.scrolls ? this.cheapestHome() : this.home;
    if (!showing || this.window.affords(this.home, next)) this.home = next;
    this.window.show(batch, from, this.home, reveal);
  }

  private addressOf(slot: number): number {
    return this.map.glyphStart + 8 * slot;
  }

  private holds(slot: number, cell: number): boolean {
    return (
      this.cache.tiles[2 * slot] === this.tiles[2 * cell] &&
      this.cache.tiles[2 * slot + 1] === this.tiles[2 * cell + 1]
    );
  }

  private isListed(cell: number, count: number): boolean {
    const { tiles, missing } = this;
    for (let index = 0; index < count; index++) {
      if (
        tiles[2 * missing[index]] === tiles[2 * cell] &&
        tiles[2 * missing[index] + 1] === tiles[2 * cell + 1]
      )
        return true;
    }
    return false;
  }

  /**
   * Edits the tiles that differ little from what their cell shows, where no other cell shows or needs that. Each
   * dot then goes straight from its old value to its new one, as in graphic RAM. Returns how many are still missing.
   */
  private patch(count: number): number {
    const { tiles, codes, cache, taken, missing } = this;
    let left = 0;
    for (const cell of missing.subarray(0, count)) {
      const slot = codes[cell];
      const rows = changedSpan(
        cache.tiles[2 * slot] ^ tiles[2 * cell],
        cache.tiles[2 * slot + 1] ^ tiles[2 * cell + 1],
      );
      const isOwn = this.users[slot] === 1 && taken[slot] === SHOWN;
      if (isOwn && rows <= PATCH_ROWS && cache.worthOf(slot) <= PATCH_WORTH) {
        cache.put(slot, tiles[2 * cell], tiles[2 * cell + 1]);
        taken[slot] |= NEEDED;
      } else missing[left++] = cell;
    }
    return left;
  }

  /** Puts the missing tiles in slots that are off the glass. */
  private load(count: number): void {
    if (count === 0) return;
    const { tiles, cache, missing } = this;
    const slots = cache.choose(count, this.taken);
    slots.forEach((slot, index) => cache.put(slot, tiles[2 * missing[index]], tiles[2 * missing[index] + 1]));
  }

  /** The text's part of RAM holds several screens of codes, so a scroll or an earlier screen may be there already. */
  private cheapestHome(): number {
    const { map, codes, search } = this;
    const staying = search.estimate(this.home, Infinity);
    const overlaps = (home: number): boolean => Math.abs(home - this.home) < codes.length;
    let best = this.home;
    let least = staying - 4;
    for (let home = map.textStart; least > 0 && home + codes.length <= map.glyphStart; home += map.stride) {
      const limit = overlaps(home) ? Math.min(least, staying * (1 - CLEAR_GAIN)) : least;
      const writes = search.estimate(home, limit);
      if (writes >= limit) continue;
      best = home;
      least = writes;
    }
    // With nothing to reuse and no room to scroll on, starting again at the top costs no more.
    const cornered = best + codes.length + map.stride > map.glyphStart;
    return cornered && least > codes.length / 2 && !overlaps(map.textStart) ? map.textStart : best;
  }
}
