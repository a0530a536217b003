/** Time, as displays and animations see it. Tests pass one that they advance themselves. */
export interface Clock {
  /** Milliseconds from any fixed moment. */
  now(): number;
  /** Calls `action` once, later, and returns a function that cancels. A background timer does not keep a program alive. */
  after(millis: number, action: () => void, background?: boolean): () => void;
  /** On a clock with an owner, such as a display's: calls `action` when that closes, unless the returned function is called. */
  onEnd?(action: () => void): () => void;
}

/** The same clock, with an `onEnd`. Whatever else it has, such as a test's `advance`, still works. */
export function withEnd(clock: Clock, onEnd: Clock['onEnd']): Clock {
  return new Proxy(clock, {
    get(target, name): unknown {
      const value: unknown = name === 'onEnd' ? onEnd : Reflect.get(target, name);
      return typeof value === 'function' && name !== 'constructor' ? value.bind(target) : value;
    },
  });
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
