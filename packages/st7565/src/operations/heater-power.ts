import type { Clock } from '@dotglass/core';

/** A heater's switch, made to fail off. It may be slow, throw or reject. */
export class HeaterPower {
  /** What was last asked for. */
  wanted = false;
  /** True from asking for "on", or from any failure, until an "off" is known to have come last. */
  mayBeOn = false;
  /** The states in which the switch has failed, and has not worked since. */
  private readonly failing = new Set<boolean>();
  private unansweredOns = 0;
  private cancelRetry = (): void => {};

  /** @param onError Hears when the switch begins to fail. */
  constructor(
    private readonly power: { set(on: boolean): unknown },
    private readonly clock: Clock,
    private readonly retryMillis: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Never throws. A switch that fails is asked for "off" until it takes that. */
  set(on: boolean): void {
    this.cancelRetry();
    this.wanted = on;
    this.mayBeOn ||= on;
    try {
      const answer = this.power.set(on);
      if (typeof (answer as PromiseLike<unknown> | undefined)?.then === 'function')
        void this.follow(on, answer);
      else this.took(on);
    } catch (error) {
      this.failed(on, error);
    }
  }

  private async follow(on: boolean, answer: unknown): Promise<void> {
    const counted = on ? 1 : 0;
    this.unansweredOns += counted;
    try {
      await answer;
      this.unansweredOns -= counted;
      this.took(on);
    } catch (error) {
      this.unansweredOns -= counted;
      this.failed(on, error);
    }
  }

  private took(on: boolean): void {
    this.failing.delete(on);
    // A slow "on" may have landed after the "off" that followed it.
    if (on && !this.wanted) this.set(false);
    if (!on && !this.wanted && this.unansweredOns === 0) this.mayBeOn = false;
  }

  private failed(on: boolean, error: unknown): void {
    const isNews = this.failing.size === 0;
    this.failing.add(on);
    this.mayBeOn = true;
    this.wanted = false;
    this.cancelRetry();
    if (on) this.set(false);
    else this.cancelRetry = this.clock.after(this.retryMillis, () => this.set(false), true);
    if (isNews) this.onError(error);
  }
}
