import type { Clock } from './clock.js';

/** How long to leave a failing bus alone. */
const RETRY_MILLIS = 1000;

/** Times automatic flushes: as soon as possible after a change, and no more often than the cap. */
export class Pacer {
  private last = -Infinity;
  private cancel: (() => void) | undefined;
  private retrying = false;

  constructor(
    private readonly clock: Clock,
    private readonly intervalMillis: number,
    private readonly flush: () => void,
  ) {}

  /** Asks for a flush. */
  request(): void {
    if (this.cancel && !this.retrying) return;
    this.stop();
    this.cancel = this.clock.after(
      Math.max(0, this.last + this.intervalMillis - this.clock.now()),
      this.flush,
    );
  }

  /** Asks for another try after a failure. It does not keep the program alive. */
  retry(): void {
    if (this.cancel) return;
    this.retrying = true;
    this.cancel = this.clock.after(RETRY_MILLIS, this.flush, true);
  }

  /** Notes that a flush has begun, whoever asked for it. */
  began(): void {
    this.stop();
    this.last = this.clock.now();
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
    this.retrying = false;
  }
}
