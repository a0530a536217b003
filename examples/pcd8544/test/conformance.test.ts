import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Batch } from '@dotglass/core/driver';
import { checkConformance, ConformanceError } from '@dotglass/testing';
import { expect, test } from 'vitest';
import { dotglass } from '../../../packages/cli/test/rig.js';
import { emulate } from '../src/emulator.js';
import { pcd8544 } from '../src/index.js';

const folder = join(import.meta.dirname, '..');

/** The example with some of its driver's methods replaced. */
function broken(spoil) {
  const module = pcd8544();
  const createDriver = (context) => {
    const driver = module.createDriver(context);
    return { ...driver, ...spoil(driver) };
  };
  return { ...module, createDriver };
}

/** A method that passes each step that it would have sent through `change`. */
const editing =
  (method, change) =>
  (batch, ...rest) => {
    const own = new Batch();
    method(own, ...rest);
    for (const step of [...own.steps].flatMap(change)) batch.copy(step);
  };

const faults = {
  'a wrong offset': [
    'partial equals full in every rotation',
    (driver) => ({ plan: editing(driver.plan, (step) => (step >= 0x80 && step < 0xd0 ? step + 2 : step)) }),
  ],
  'a stale shadow': [
    'recovery after a failed write',
    (driver) => ({
      reassert: () => (driver.stale = true),
      writeSlice: (batch, slice) => driver.stale || driver.writeSlice(batch, slice),
    }),
  ],
  'RAM left as noise': ['start-up from noisy RAM', () => ({ slices: 5 })],
  chatter: [
    'nothing sent when nothing changed',
    (driver) => ({ plan: (batch, ...rest) => [driver.plan(batch, ...rest), batch.command(0x00)] }),
  ],
  'a forgotten register': [
    'repair',
    (driver) => ({ reassert: editing(driver.reassert, (step) => (step === 0xbf ? [] : step)) }),
  ],
  'a blink in reassert': [
    'repair without a blink',
    (driver) => ({ reassert: (batch) => [batch.command(0x08), driver.reassert(batch)] }),
  ],
  'noise shown at the start': [
    'start-up from noisy RAM',
    (driver) => ({ start: (batch) => [driver.start(batch), batch.command(0x0c)] }),
  ],
  'no patrol to speak of': ['background repair', () => ({ patrol() {} })],
  'no setContrast': ['contrast', () => ({ setContrast: undefined })],
  'a reset in setContrast': [
    'contrast',
    (driver) => ({
      setContrast: (batch, level) => [
        driver.start(batch),
        driver.setContrast(batch, level),
        batch.command(0x0c),
      ],
    }),
  ],
  'a whole frame for one dot': [
    'economy',
    (driver) => ({
      plan(batch, ...rest) {
        const before = batch.writes;
        driver.plan(batch, ...rest);
        for (let slice = 0; batch.writes > before && slice < 6; slice++) driver.writeSlice(batch, slice);
      },
    }),
  ],
  'no sleep': ['sleep and wake', (driver) => ({ setVisible: (batch) => driver.setVisible(batch, true) })],
};

test('the example conforms', async () => {
  expect(await checkConformance({ module: pcd8544(), emulate })).toEqual(
    expect.arrayContaining(Object.values(faults).map(([check]) => check)),
  );
});

test.each(Object.entries(faults))('%s fails its check', async (_, [check, spoil]) => {
  await expect(checkConformance({ module: broken(spoil), emulate })).rejects.toMatchObject({ check });
});

test('a clock that is too fast fails its check', async () => {
  const module = pcd8544({ timing: { cycleNanos: 100, pulseNanos: 50 } });
  await expect(checkConformance({ module, actual: pcd8544(), emulate })).rejects.toMatchObject({
    check: 'legal timing',
  });
});

test('economy can be waived, and nothing else', async () => {
  const module = broken(faults['a whole frame for one dot'][1]);
  expect(await checkConformance({ module, emulate, rounds: 1, waive: ['economy'] })).not.toContain('economy');
  await expect(checkConformance({ module, emulate, waive: ['repair'] })).rejects.toThrow(/must be "economy"/);
});

test('a failure gives its seed, the smallest frames and a picture', async () => {
  const error = await checkConformance({
    module: broken(faults['a wrong offset'][1]),
    emulate,
    seed: 7,
  }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConformanceError);
  expect(error.message).toMatch(
    /fails with seed 7\.\n.*2 dots differ[^]*-\.\+[^]*Frame 1, from \(\d+, \d+\):\n#$/,
  );
});

test('the manual has the whole example, and it is under 200 lines', () => {
  const page = readFileSync(join(folder, '../../docs/writing-a-controller.md'), 'utf8');
  const sources = readdirSync(join(folder, 'src')).map((name) =>
    readFileSync(join(folder, 'src', name), 'utf8'),
  );
  for (const source of sources) expect(page).toContain(source);
  expect(sources.join('').trimEnd().split('\n').length).toBeLessThan(200);
});

test('--plugin loads it, and explains one that is not a plugin', async () => {
  expect((await dotglass('modules', '--plugin', folder)).stdout).toMatch(/\npcd8544 +PCD8544/);
  expect(
    await dotglass('testcard', '--plugin', folder, '--module', 'pcd8544', '--only', 'card'),
  ).toMatchObject({ status: 0 });
  expect(await dotglass('modules', '--plugin', join(folder, 'dist/emulator.js'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/must export "modules"/),
  });
  expect(await dotglass('modules', '--plugin', 'not-installed')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not-installed: the plugin cannot be loaded/),
  });
});
