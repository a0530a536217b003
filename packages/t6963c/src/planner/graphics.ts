import type { Batch } from '@dotglass/core/driver';
import type { MemoryMap } from '../profile.js';
import type { Registers } from '../registers.js';
import { HomeSearch } from './home-search.js';
import type { Memory } from './memory.js';

/** Shows the picture on the graphics layer, as a window that may slide over the RAM below the text. */
export class GraphicsLayer {
  home: number;
  private readonly search: HomeSearch;
  /** The highest home that keeps the window in its part of RAM. */
  private readonly lastHome: number;
  /** Whether rows that scroll into the last screen of RAM also go to the first, so that a scroll can start over there with no repaint. */
  private readonly mirrors: boolean;

  constructor(
    private readonly picture: Uint8Array,
    private readonly map: MemoryMap,
    private readonly memory: Memory,
    private readonly registers: Registers,
    private readonly moves: 'scroll' | 'flip' | 'never',
  ) {
    this.search = new HomeSearch(picture, map.stride, memory.wanted, map.textStart);
    this.lastHome = Math.floor((map.textStart - map.screenBytes) / map.stride) * map.stride;
    this.mirrors = moves === 'scroll' && this.lastHome >= 2 * map.screenBytes;
    // Content mostly scrolls up, which takes the window towards higher addresses, so most of the room is left there.
    registers.graphicHome = this.home =
      moves === 'scroll' ? Math.floor(this.lastHome / map.stride / 8) * map.stride : 0;
  }

  /** About how many writes `show` would take without a move. */
  estimate(): number {
    return this.search.estimate(this.home, Infinity);
  }

  /** Brings RAM up to date, and calls `reveal` once all that is off the glass is written. */
  show(batch: Batch, reveal: () => void): void {
    const { memory, lastHome } = this;
    const { screenBytes } = this.map;
    const before = this.registers.graphics ? this.home : -Infinity;
    const home = (this.home = this.nextHome());
    memory.wanted.set(this.picture, home);
    if (home > before) memory.sync(batch, Math.max(home, before + screenBytes), home + screenBytes);
    if (home > before && this.registers.graphics && this.mirrors && home + screenBytes > lastHome) {
      memory.wanted.copyWithin(0, lastHome, home + screenBytes);
      memory.sync(batch, 0, home + screenBytes - lastHome);
    }
    if (home < before) memory.sync(batch, home, Math.min(before, home + screenBytes));
    reveal();
    memory.sync(batch, home, home + screenBytes);
  }

  private nextHome(): number {
    const { home, lastHome } = this;
    if (this.moves === 'never') return home;
    if (this.moves === 'flip') return this.map.screenBytes - home;
    const next = this.search.choose(home);
    if (next >= 0 && next <= lastHome) return next;
    // A scroll has run out of room. It can go on from the far end, if it is a real scroll and there is room to gain.
    const far = next < 0 ? lastHome : this.mirrors ? next - lastHome : 0;
    return 2 * this.search.writes < this.estimate() && Math.abs(far - home) > 2 * Math.abs(next - home)
      ? far
      : home;
  }
}
