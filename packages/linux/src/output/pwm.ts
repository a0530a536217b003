import { setTimeout } from 'node:timers/promises';
import { errnoOf, opening } from '../explain.js';
import type { Kernel } from '../kernel.js';

/** A channel of a PWM chip, as numbered in `/sys/class/pwm`. */
export interface PwmChannel {
  /** Default: 0. */
  readonly pwmChip?: number;
  readonly pwm: number;
}

/** After an export, udev needs a moment to let the user's group in. */
const [TRIES, PAUSE_MILLIS] = [20, 25];

/** Starts a PWM output at a duty from 0 to 1, and returns a function that sets another. */
export async function openPwm(
  kernel: Kernel,
  { pwmChip = 0, pwm }: PwmChannel,
  hertz: number,
  duty: number,
): Promise<(duty: number) => void> {
  const chip = `/sys/class/pwm/pwmchip${pwmChip}`;
  const periodNanos = Math.round(1e9 / hertz);
  const write = (name: string, value: number): void =>
    kernel.writeText(`${chip}/pwm${pwm}/${name}`, String(value));
  const explained = (act: () => void): void =>
    opening(
      `${chip}/pwm${pwm}`,
      'gpio',
      'Turn PWM on (on a Raspberry Pi, with dtoverlay=pwm-2chan in config.txt) and reboot.',
      act,
    );
  const set = (share: number): void => write('duty_cycle', Math.round(share * periodNanos));

  if (kernel.readText(`${chip}/pwm${pwm}/period`) === undefined)
    explained(() => kernel.writeText(`${chip}/export`, String(pwm)));
  const start = (): void => {
    // A duty longer than the period is refused, and so is any duty before there is a period.
    if (Number(kernel.readText(`${chip}/pwm${pwm}/duty_cycle`)) > periodNanos) set(0);
    write('period', periodNanos);
    set(duty);
    write('enable', 1);
  };
  for (let tries = 1; tries < TRIES; tries++) {
    try {
      start();
      return set;
    } catch (error) {
      if (errnoOf(error) !== 'EACCES') break;
      await setTimeout(PAUSE_MILLIS);
    }
  }
  explained(start);
  return set;
}
