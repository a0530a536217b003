import type { Clock } from './clock.js';
import type { Sent } from './link.js';

/** Even on a fast bus, going round more often than this would only burn CPU time. */
const SHORTEST_CYCLE_MILLIS = 1000;

interface Work {
  readonly slices: number;
  /** Repairs one slice, in its turn on the bus. */
  readonly repair: (slice: number) => Promise<Sent>;
  readonly onError: (error: unknown) => void;
}

/** Goes round the slices for ever, resting after each so that it keeps within its share of the bus's time. */
export class Repairer {
  private slice = 0;
  private failing = false;
  private cancel: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly share: number,
    private readonly work: Work,
  ) {
    this.rest(SHORTEST_CYCLE_MILLIS);
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
  }

  private rest(millis: number): void {
    this.cancel = this.clock.after(millis, () => void this.step(), true);
  }

  private async step(): Promise<void> {
    const { slices, repair, onError } = this.work;
    let millis = SHORTEST_CYCLE_MILLIS;
    try {
      const { busMicros } = await repair(this.slice);
      this.slice = (this.slice + 1) % slices;
      this.failing = false;
      millis = Math.max(millis / slices, busMicros / 1000 / this.share);
    } catch (error) {
      // A bus that stays broken is reported once, not every second.
      if (!this.failing) onError(error);
      this.failing = true;
    }
    if (this.cancel) this.rest(millis);
  }
}
