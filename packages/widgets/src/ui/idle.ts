import { check, type Clock } from '@dotglass/core';

/** What to do when the user has been away. */
export interface IdleOptions {
  /** How long there must have been no input. */
  readonly millis: number;
  /** Dims the backlight, starts a screen saver, or the like. */
  readonly onIdle: () => unknown;
  /** Undoes it. The input that wakes does nothing else. */
  readonly onWake?: () => unknown;
}

const checkOptions = check.record<IdleOptions>({
  millis: check.number(1, 2 ** 31 - 1),
  onIdle: check.callback,
  onWake: check.optional(check.callback<() => unknown>),
});

/** Waits for a pause in the input. It keeps no program alive. */
export class IdleWatch {
  private readonly options: IdleOptions;
  private isIdle = false;
  private cancel = (): void => {};

  constructor(
    private readonly clock: Clock,
    options: IdleOptions,
    private readonly guard: (act: () => unknown) => void,
  ) {
    this.options = checkOptions(options, 'idle');
    this.wake();
  }

  /** Notes activity, and says whether it ended an idle time. */
  wake(): boolean {
    const { millis, onIdle, onWake } = this.options;
    const wasIdle = this.isIdle;
    const fallIdle = (): void => {
      this.isIdle = true;
      this.guard(onIdle);
    };
    this.isIdle = false;
    this.cancel();
    this.cancel = this.clock.after(millis, fallIdle, true);
    if (wasIdle && onWake) this.guard(onWake);
    return wasIdle;
  }

  stop(): void {
    this.cancel();
  }
}
