import type { Batch } from '../driver/batch.js';
import type { Clock } from './clock.js';
import type { Lifecycle } from './lifecycle.js';
import type { Sent } from './link.js';
import { type Round, SECOND } from './repair.js';

/** Takes the steps of repair in the background, for as long as the display is open. It keeps no program alive. */
export class Repairer {
  private readonly opened: number;
  private cancel = (): void => {};

  /** @param send Takes a turn on the bus. */
  constructor(
    private readonly clock: Clock,
    private readonly lifecycle: Lifecycle,
    private readonly round: Round,
    private readonly send: (fill: (batch: Batch) => void) => Promise<Sent>,
  ) {
    this.opened = clock.now();
    this.restUntil(SECOND);
  }

  stop(): void {
    this.cancel();
  }

  private get millis(): number {
    return this.clock.now() - this.opened;
  }

  private restUntil(millis: number): void {
    const { clock, lifecycle } = this;
    if (lifecycle.ended) return;
    const rest = Math.max(millis - this.millis, lifecycle.restMillis);
    this.cancel = clock.after(rest, () => void this.step(), true);
  }

  private async step(): Promise<void> {
    const { round } = this;
    let began = this.millis;
    try {
      const { busMicros } = await this.send((batch) => {
        began = this.millis;
        round.step(batch, began);
      });
      this.restUntil(round.nextAt(began, busMicros));
    } catch (error) {
      this.lifecycle.report(error);
      this.restUntil(began + SECOND);
    }
  }
}
