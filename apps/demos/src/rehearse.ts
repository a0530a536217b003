import { type App, type Bus, Display, type Input, type Module } from '@dotglass/core';
import { ManualClock, ManualInput } from '@dotglass/simulator';
import type { Machine } from './demos/monitor.js';

/** What a user might do: open something, look down it, change a value, and come back. */
const SCRIPT = 'select next next select next select next next select back back previous previous back'.split(
  ' ',
) as Input[];
export const FRAME_MILLIS = 50;
const FRAMES_TO_AN_INPUT = 10;

/** Runs a demo in virtual time with scripted input and a made-up computer, so that every run gives the same frames. `flush` is called 20 times a virtual second. */
export async function rehearse(
  demo: App,
  module: Module,
  bus: Bus,
  seconds: number,
  flush = (display: Display): Promise<unknown> => display.flush(),
): Promise<Display> {
  const [clock, input] = [new ManualClock(), new ManualInput()];
  const display = await Display.open({ module, bus, clock, autoFlush: false });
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
  const context = { display, input, readMachine };
  await demo(context);
  for (let frame = 0; frame * FRAME_MILLIS < seconds * 1000; frame++) {
    // The first two seconds show the demo as it starts.
    const step = frame / FRAMES_TO_AN_INPUT - 4;
    if (step >= 0 && Number.isInteger(step)) input.send(SCRIPT[step % SCRIPT.length]);
    await clock.advance(FRAME_MILLIS);
    await flush(display);
  }
  return display;
}
