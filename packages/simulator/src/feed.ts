import { type Emulator, Step, stepKind, stepValue } from '@dotglass/core/driver';
import { seededRandom } from './random.js';

/** Gives one step of a batch to a chip, with no timing. A read's byte is added to `read`. */
export function feed(chip: Emulator, step: number, read: number[]): void {
  const kind = stepKind(step);
  const value = stepValue(step);
  if (kind === Step.data) chip.data(value);
  else if (kind === Step.command) chip.command(value);
  else if (kind === Step.select) chip.selected = value;
  else if (kind === Step.reset) chip.reset();
  else if (kind === Step.readStatus) read.push(chip.readStatus(false));
  else if (kind === Step.readData) read.push(chip.readData());
}

/** Powers a chip on, with the noise in its RAM that a seed gives. */
export function powerOn(chip: Emulator, seed: number): void {
  const random = seededRandom(seed);
  chip.powerOn(() => Math.floor(random() * 256));
}
