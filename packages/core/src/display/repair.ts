import type { Batch } from '../driver/batch.js';
import type { Driver } from '../driver/contracts.js';
import { TRUSTED_SECONDS } from '../driver/plan/ages.js';

/** A way of going round the chip in steps. The caller ends each step with `setVisible`. */
export interface Round {
  /** Appends the next step. `millis` is the time since the display opened. */
  step(batch: Batch, millis: number): void;
  /** When the next step is due, after one that began at `millis` and took `busMicros`. */
  nextAt(millis: number, busMicros: number): number;
}

export const SECOND = 1000;

/** The default: once a second, the registers, and whatever on the glass would otherwise grow too old to trust. */
export class Patrol implements Round {
  private second = 0;

  constructor(private readonly driver: Driver) {}

  step(batch: Batch, millis: number): void {
    const { driver } = this;
    const before = this.second;
    // A timer may fire a moment early.
    this.second = Math.max(before + 1, Math.floor(millis / SECOND));
    driver.reassert(batch);
    if (driver.patrol) return driver.patrol(batch, this.second);

    const first = Math.floor((before * driver.slices) / TRUSTED_SECONDS);
    const end = Math.floor((this.second * driver.slices) / TRUSTED_SECONDS);
    for (let slice = first; slice < Math.min(end, first + driver.slices); slice++)
      driver.writeSlice(batch, slice % driver.slices);
  }

  nextAt(): number {
    return (this.second + 1) * SECOND;
  }
}

/** Every slice in turn, within a share of the bus's time, with the registers once a second. */
export class Sweep implements Round {
  private slice = 0;
  private registersAt = -Infinity;

  constructor(
    private readonly driver: Driver,
    private readonly share: number,
  ) {}

  step(batch: Batch, millis: number): void {
    const { driver } = this;
    if (millis >= this.registersAt + SECOND) {
      this.registersAt = millis;
      driver.reassert(batch);
    }
    driver.writeSlice(batch, this.slice);
    this.slice = (this.slice + 1) % driver.slices;
  }

  nextAt(millis: number, busMicros: number): number {
    // Even on a fast bus, going round more than once a second would only burn CPU time.
    return millis + Math.max(SECOND / this.driver.slices, busMicros / 1000 / this.share);
  }
}
