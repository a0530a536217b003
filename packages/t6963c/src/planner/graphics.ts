import type { Batch, BusCosts } from '@dotglass/core/driver';
import type { MemoryMap } from '../profile.js';
import type { Registers } from '../registers.js';
import { HomeSearch } from './home-search.js';
import type { Memory } from './memory.js';
import { Window } from './window.js';

/** Shows the picture on the graphics layer, as a window that may slide over the RAM below the text. */
export class GraphicsLayer {
  home: number;
  private readonly search: HomeSearch;
  private readonly window: Window;
  /** The highest home that keeps the window in its part of RAM. */
  private readonly lastHome: number;
  /** Whether rows that scroll into the last screen of RAM also go to the first, so that a scroll can start over there with no repaint. */
  private readonly mirrors: boolean;

  constructor(
    picture: Uint8Array,
    private readonly map: MemoryMap,
    private readonly memory: Memory,
    private readonly registers: Registers,
    private readonly moves: 'scroll' | 'flip' | 'never',
    costs: BusCosts,
  ) {
    this.window = new Window(picture, 'dots', map.stride, memory, costs);
    this.search = new HomeSearch(picture, map.stride, memory.wanted, map.textStart);
    this.lastHome = Math.floor((map.textStart - map.screenBytes) / map.stride) * map.stride;
    this.mirrors = moves === 'scroll' && this.lastHome >= 2 * map.screenBytes;
    // Content mostly scrolls up, which takes the window towards higher addresses, so most of the room is left there.
    this.home = moves === 'scroll' ? Math.floor(this.lastHome / map.stride / 8) * map.stride : 0;
    registers.graphicHome = this.home;
  }

  /** About how many writes `show` would take without a move. */
  estimate(): number {
    const { home, map } = this;
    const stale = this.memory.countStale(home, home + map.screenBytes);
    return Math.max(stale, this.search.estimate(home, Infinity));
  }

  /** Brings RAM up to date, and calls `reveal` once all that is off the glass is written. */
  show(batch: Batch, reveal: () => void): void {
    const { memory, lastHome } = this;
    const from = this.registers.graphics ? this.home : undefined;
    this.home = this.nextHome();
    this.window.show(batch, from, this.home, reveal);
    const end = this.home + this.map.screenBytes;
    if (!this.mirrors || from === undefined || this.home <= from || end <= lastHome) return;
    memory.wanted.copyWithin(0, lastHome, end);
    memory.sync(batch, 0, end - lastHome);
  }

  private nextHome(): number {
    const { home, lastHome } = this;
    if (this.moves === 'never') return home;
    if (this.moves === 'flip') return this.map.screenBytes - home;
    const next = this.search.choose(home);
    if (next >= 0 && next <= lastHome) return this.allows(next) ? next : home;
    // A scroll has run out of room. It can go on from the far end, if it is a real scroll and there is room to gain.
    const far = next < 0 ? lastHome : this.mirrors ? next - lastHome : 0;
    const gains =
      2 * this.search.writes < this.estimate() && Math.abs(far - home) > 2 * Math.abs(next - home);
    return gains && this.allows(far) ? far : home;
  }

  private allows(home: number): boolean {
    return !this.registers.graphics || this.window.affords(this.home, home);
  }
}
