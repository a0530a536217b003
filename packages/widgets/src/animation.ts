import { check, type Clock } from '@dotglass/core';

/** Maps the share of the time that has passed to the share of the way. */
export type Easing = (time: number) => number;

/** Stops something that is running. */
export type Stop = () => void;

/** The usual easings. All but `linear` are cubic. */
export const easings: Readonly<Record<'linear' | 'in' | 'out' | 'inOut', Easing>> = {
  linear: (time) => time,
  in: (time) => time ** 3,
  out: (time) => 1 - (1 - time) ** 3,
  inOut: (time) => (time < 0.5 ? 4 * time ** 3 : 1 - 4 * (1 - time) ** 3),
};

/** What a {@link tween} does. */
export interface TweenOptions {
  readonly from: number;
  readonly to: number;
  readonly millis: number;
  /** Default: `easings.inOut`. */
  readonly easing?: Easing;
  /** Called with `from` at once, then about 30 times a second, and last with exactly `to`. */
  readonly onUpdate: (value: number) => void;
  /** Called at the end, unless the tween was stopped. */
  readonly onDone?: () => void;
}

const FRAME_MILLIS = 1000 / 30;

/** Calls `action` again and again, first after one interval. Ticks that were missed are dropped. On a display's clock, it ends with the display. */
export function every(clock: Clock, millis: number, action: () => void): Stop {
  check.number(1)(millis, 'The interval');
  let due = clock.now() + millis;
  const tick = (): void => {
    due += millis;
    if (due <= clock.now()) due = clock.now() + millis;
    cancel = clock.after(due - clock.now(), tick);
    action();
  };
  let cancel = clock.after(millis, tick);
  const forget = clock.onEnd?.(() => cancel());
  return () => {
    cancel();
    forget?.();
  };
}

/** Moves a number from one value to another over time. */
export function tween(
  clock: Clock,
  { from, to, millis, easing = easings.inOut, onUpdate, onDone }: TweenOptions,
): Stop {
  check.list(check.number())([from, to, millis], 'from, to and millis');
  const start = clock.now();
  const stop = every(clock, Math.max(1, Math.min(FRAME_MILLIS, millis)), () => {
    const time = (clock.now() - start) / millis;
    if (time >= 0 && time < 1) return onUpdate(from + (to - from) * easing(time));
    stop();
    onUpdate(to);
    onDone?.();
  });
  onUpdate(from);
  return stop;
}

/** Shows and hides a scene node in turns, and leaves it shown when stopped. For a widget, pass its `node`. */
export function blink(clock: Clock, node: { visible: boolean }, millis = 500): Stop {
  const stop = every(clock, millis, () => (node.visible = !node.visible));
  return () => {
    stop();
    node.visible = true;
  };
}
