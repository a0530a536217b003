import type { Clock } from '@dotglass/core';

type Action = (...values: unknown[]) => unknown;

/** What stands in for Node's `Timeout`. */
class Timer {
  cancel: () => void = () => {};

  constructor(private readonly arm: (timer: Timer) => void) {
    arm(this);
  }

  refresh(): this {
    this.cancel();
    this.arm(this);
    return this;
  }

  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }
}

/** The names that an app's own code finds here in place of the global ones. */
export const TIMER_NAMES: readonly string[] = ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval'];

/** The usual timer functions on a clock, so that they stop at a reload and follow virtual time. */
export function timersOn(clock: Clock): Readonly<Record<string, unknown>> {
  const starter =
    (repeats: boolean) =>
    (action: Action, millis = 0, ...values: unknown[]): Timer =>
      new Timer((timer) => {
        timer.cancel = clock.after(Math.max(1, Number(millis) || 0), () => {
          if (repeats) timer.refresh();
          action(...values);
        });
      });
  const clear = (timer: unknown): void =>
    timer instanceof Timer ? timer.cancel() : clearTimeout(timer as NodeJS.Timeout);
  const sleep = (millis = 0, value?: unknown, { signal }: { signal?: AbortSignal } = {}): Promise<unknown> =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      signal?.addEventListener('abort', () => reject(signal.reason as Error), { once: true });
      clock.after(Math.max(1, millis), () => resolve(value));
    });
  return {
    setTimeout: starter(false),
    setInterval: starter(true),
    clearTimeout: clear,
    clearInterval: clear,
    sleep,
  };
}
