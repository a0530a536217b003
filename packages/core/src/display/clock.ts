/** Time, as displays and animations see it. Tests pass one that they advance themselves. */
export interface Clock {
  /** Milliseconds from any fixed moment. */
  now(): number;
  /** Calls `action` once, later, and returns a function that cancels. A background timer does not keep a program alive. */
  after(millis: number, action: () => void, background?: boolean): () => void;
}

/** The real time. */
export const systemClock: Clock = {
  now: () => performance.now(),
  after(millis, action, background): () => void {
    const timer = setTimeout(action, millis);
    // Only hosts where timers keep a program alive have `unref`.
    if (background) (timer as unknown as { unref?: () => void }).unref?.();
    return () => clearTimeout(timer);
  },
};
