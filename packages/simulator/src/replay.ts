import { type Bitmap, DotglassError } from '@dotglass/core';
import type { Emulator, Trace } from '@dotglass/core/driver';
import { feed, powerOn } from './feed.js';

/** Feeds a trace to a chip that starts with noisy RAM, and yields the glass at each `frame` line. */
export function* replay(
  trace: Trace,
  chip: Emulator,
  onWarning?: (line: number, message: string) => void,
): Generator<Bitmap> {
  const { module } = chip;
  const [recorded, present] = [trace, module].map((each) => `${each.chip} ${each.width}x${each.height}`);
  if (recorded !== present)
    throw new DotglassError('bad-file', `the trace is for a ${recorded}, but ${module.id} is a ${present}.`);
  powerOn(chip, 1);
  let line = 0;
  chip.onWarning = (message): void => onWarning?.(line, message);
  for (const { number, batch } of trace.lines()) {
    line = number;
    if (batch) for (const step of batch.steps) feed(chip, step, []);
    else yield chip.glass();
  }
}
