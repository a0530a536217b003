import type { Clock } from './clock.js';
import type { Lifecycle } from './lifecycle.js';

/** Times automatic flushes: as soon as possible after a change, but within the cap, and not while the bus rests. */
export class Pacer {
  private last = -Infinity;
  private cancel: (() => void) | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly lifecycle: Lifecycle,
    private readonly intervalMillis: number,
    private readonly flush: () => void,
  ) {}

  /** Asks for a flush. One that only tries a failing bus again does not keep the program alive. */
  request(): void {
    const { clock, lifecycle } = this;
    if (this.cancel || lifecycle.ended) return;
    const millis = Math.max(lifecycle.restMillis, this.last + this.intervalMillis - clock.now());
    this.cancel = clock.after(millis, this.flush, lifecycle.name === 'outage');
  }

  /** Notes that a flush has begun, whoever asked for it. */
  began(): void {
    this.stop();
    this.last = this.clock.now();
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
  }
}
