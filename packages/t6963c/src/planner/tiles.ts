import type { Batch } from '@dotglass/core/driver';
import type { MemoryMap } from '../profile.js';
import { changedSpan } from './cells.js';
import { HomeSearch, RUN_WRITES } from './home-search.js';
import type { Memory } from './memory.js';
import { SLOTS, TileCache } from './tile-cache.js';

/** Marks in `taken`: a slot that the new picture needs, and one that only the old picture shows. */
const [NEEDED, SHOWN] = [1, 2];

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
  ) {
    this.home = map.textStart;
    this.cache = new TileCache(memory.wanted.subarray(map.glyphStart));
    this.codes = new Uint8Array(tiles.length / 2);
    this.missing = new Uint16Array(this.codes.length);
    this.search = new HomeSearch(this.codes, map.stride, memory.wanted, map.glyphStart);
  }

  /** Takes in whatever the RAM holds, after the user's text has had it. */
  reload(): void {
    this.cache.reload();
    this.codes.set(this.memory.wanted.subarray(this.home, this.home + this.codes.length));
  }

  /** About how many writes `prepare` and `show` would take. */
  estimate(): number {
    const { tiles, codes, cache } = this;
    let [writes, last] = [RUN_WRITES, -Infinity];
    for (let cell = 0; cell < codes.length; cell++) {
      if (this.holds(codes[cell], cell)) continue;
      writes +=
        Math.min(cell - last, RUN_WRITES) + (cache.find(tiles[2 * cell], tiles[2 * cell + 1]) < 0 ? 8 : 0);
      last = cell;
    }
    return writes;
  }

  /** Gives every cell a code, loading tiles as needed. If the picture has more than 256 different tiles, it changes nothing and says so. */
  prepare(): boolean {
    const { tiles, codes, cache, taken, users, missing } = this;
    taken.fill(0);
    users.fill(0);
    let count = 0;
    for (let cell = 0; cell < codes.length; cell++) {
      const slot = this.holds(codes[cell], cell)
        ? codes[cell]
        : cache.find(tiles[2 * cell], tiles[2 * cell + 1]);
      users[codes[cell]]++;
      taken[codes[cell]] |= SHOWN;
      if (slot >= 0) taken[slot] |= NEEDED;
      else if (!this.isListed(cell, count)) missing[count++] = cell;
      if (count > SLOTS) return false;
    }
    if (count + taken.reduce((sum, marks) => sum + (marks & NEEDED), 0) > SLOTS) return false;

    this.load(this.patch(count));
    for (let cell = 0; cell < codes.length; cell++) {
      if (this.holds(codes[cell], cell)) continue;
      codes[cell] = cache.find(tiles[2 * cell], tiles[2 * cell + 1]);
      if (taken[codes[cell]] === NEEDED) cache.reuse(codes[cell]);
      taken[codes[cell]] |= SHOWN;
    }
    return true;
  }

  /** Sends what `prepare` decided: the tiles first, so that no cell shows one that is half loaded. */
  show(batch: Batch): void {
    const { memory, map, codes } = this;
    memory.sync(batch, map.glyphStart, map.end);
    if (this.scrolls) this.home = this.cheapestHome();
    memory.wanted.set(codes, this.home);
    memory.sync(batch, this.home, this.home + codes.length);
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

  /** Changes, where they stand, the tiles that only one cell shows and that differ little. Returns how many are still missing. */
  private patch(count: number): number {
    const { tiles, codes, cache, taken, missing } = this;
    let left = 0;
    for (const cell of missing.subarray(0, count)) {
      const slot = codes[cell];
      const rows = changedSpan(
        cache.tiles[2 * slot] ^ tiles[2 * cell],
        cache.tiles[2 * slot + 1] ^ tiles[2 * cell + 1],
      );
      if (
        this.users[slot] === 1 &&
        taken[slot] === SHOWN &&
        rows <= PATCH_ROWS &&
        cache.worthOf(slot) <= PATCH_WORTH
      ) {
        cache.put(slot, tiles[2 * cell], tiles[2 * cell + 1]);
        taken[slot] |= NEEDED;
      } else missing[left++] = cell;
    }
    return left;
  }

  private load(count: number): void {
    if (count === 0) return;
    const { tiles, cache, taken, missing } = this;
    // Slots that are off the glass come first. Failing that, those of the old picture show a wrong tile for a moment.
    const slots =
      cache.choose(count, taken) ??
      cache.choose(
        count,
        taken.map((marks) => marks & NEEDED),
      )!;
    slots.forEach((slot, index) => cache.put(slot, tiles[2 * missing[index]], tiles[2 * missing[index] + 1]));
  }

  /** The text's part of RAM holds several screens of codes, so a scroll or an earlier screen may be there already. */
  private cheapestHome(): number {
    const { map, codes, search } = this;
    let best = this.home;
    let least = search.estimate(best, Infinity) - 4;
    for (let home = map.textStart; least > 0 && home + codes.length <= map.glyphStart; home += map.stride) {
      const writes = search.estimate(home, least);
      if (writes < least) [best, least] = [home, writes];
    }
    // With nothing to reuse and no room to scroll on, starting again at the top costs no more.
    const cornered = best + codes.length + map.stride > map.glyphStart;
    return cornered && least > codes.length / 2 ? map.textStart : best;
  }
}
