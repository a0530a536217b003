import { Painter } from '@dotglass/core';
import { seededRandom } from '@dotglass/simulator';
import { expect } from 'vitest';
import { noise, start } from './rig.js';

/** Narrow panels keep a trial short. The last three are whole modules, and have their turn less often. */
const PANELS = [
  ['ks0108', { overrides: { width: 64 } }],
  ['ssd1306', { overrides: { width: 24 } }],
  ['sh1106', { overrides: { width: 48 }, wiring: 'spi' }],
  ['nhd-12864ez', {}],
  ['nhd-12864wg-f', {}],
  ['nhd-c12864a1z', {}],
];

const FAULTS = {
  flipped: (byte, below) => [byte ^ (1 << below(8))],
  lost: () => [],
  repeated: (byte) => [byte, byte],
  reset: (byte, _, uno) => (uno.clock.after(1, () => uno.reset()), [byte]),
  unplugged(byte, below, uno) {
    uno.clock.after(1, () => uno.unplug());
    uno.clock.after(2 + below(3000), () => (uno.isPlugged = true));
    return [byte];
  },
};

/** In each trial, one to three faults strike bytes in either direction while a picture is sent. */
export async function runTrials(firstSeed, count) {
  const rigs = new Map();
  let heard = 0;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = seededRandom(seed);
    const below = (limit) => Math.floor(random() * limit);
    const panel = PANELS[seed % 20 === 19 ? 3 + below(3) : seed % 3];
    if (!rigs.has(panel)) rigs.set(panel, await start(...panel, { repair: false }));
    const { uno, module, display } = rigs.get(panel);
    const [name, fault] = Object.entries(FAULTS)[below(5)];
    const where = `seed ${seed}: ${name} on ${module.id}`;

    const picture = uno.chip.glass();
    new Painter(picture).bitmap(
      noise({ width: 24, height: 24 }, random),
      below(module.width - 23),
      below(40),
      { ink: 'invert' },
    );
    const strikes = [below(80), ...Array.from({ length: below(3) }, () => below(500))];
    let bytes = 0;
    uno.spoil = (byte) => (strikes.includes(bytes++) ? fault(byte, below, uno) : [byte]);
    const failed = await uno.until(display.show(picture)).then(
      () => false,
      (error) => (expect(error.message, where).not.toBe('It hangs.'), true),
    );
    const isByte = !['reset', 'unplugged'].includes(name);
    if (!failed && isByte) expect(String(uno.chip.glass()), `${where}, unheard`).toBe(String(picture));
    heard += Number(failed);

    // The display puts a failure right by itself. A fault that came after the last answer shows at the next write.
    await uno.pass(12_000);
    uno.spoil = (byte) => [byte];
    await uno.pass(12_000);
    if (!isByte) await uno.until(display.wake()).catch(() => uno.pass(12_000));
    expect(String(uno.chip.glass()), where).toBe(String(picture));
    expect(uno.overruns, where).toBe(0);
  }
  expect(heard).toBeGreaterThan(count / 2);
}
