import { type Bus, Display, type FlushReport, type Input, type Module } from '@dotglass/core';
import { ManualClock, ManualInput } from '@dotglass/simulator';
import type { Machine, Stage } from './stage.js';

/** What a user might do: open something, look down it, change a value, and come back. */
const SCRIPT = 'select next next select next select next next select back back previous previous back'.split(
  ' ',
) as Input[];
const INPUT_MILLIS = 500;

/** Runs a demo in virtual time with scripted input and a made-up computer, so that every run gives the same frames. */
export async function rehearse(
  demo: (stage: Stage) => void,
  module: Module,
  bus: Bus,
  seconds: number,
  onFlush?: (report: FlushReport, display: Display) => void,
): Promise<Display> {
  const [clock, input] = [new ManualClock(), new ManualInput()];
  const errors: unknown[] = [];
  const display: Display = await Display.open({
    module,
    bus,
    clock,
    onFlush: (report) => onFlush?.(report, display),
    onError: (error) => errors.push(error),
  });
  const readMachine = (): Machine => {
    const time = clock.now() / 1000;
    const cores = [1, 2, 3, 4].map((core) => 0.45 + 0.4 * Math.sin((time * core) / 3 + core));
    return {
      name: 'rehearsal',
      cores,
      usedBytes: (1.5 + time / 100) * 2 ** 30,
      totalBytes: 4 * 2 ** 30,
      uptimeSeconds: 90_000 + time,
    };
  };
  demo({ display, input, readMachine });
  for (let step = 0; step * INPUT_MILLIS < seconds * 1000; step++) {
    // The first two seconds show the demo as it starts.
    if (step >= 4) input.send(SCRIPT[(step - 4) % SCRIPT.length]);
    await clock.advance(INPUT_MILLIS);
  }
  await display.flush();
  if (errors.length > 0) throw errors[0];
  return display;
}
