import { spawnSync } from 'node:child_process';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { findModule } from '@dotglass/cli/modules';
import { render } from '@dotglass/core';
import { PinPanel, VirtualPanel } from '@dotglass/simulator';
import { describe, expect, test } from 'vitest';
import { demos, rehearse } from '../src/index.js';
import { machineReader } from '../src/demos/monitor.js';

const hookups = ['nhd-12864az', 'nhd-12864wg-b', 'nhd-c12864a1z', 'nhd-12864ez', 'nhd-12864wg-f'].flatMap(
  (id) =>
    findModule(id).module.wirings.flatMap(({ name, bits }) =>
      (bits ? [{}, { read: true }] : [{}, { tiedSelect: true }]).map((how) => [id, { wiring: name, ...how }]),
    ),
);

async function expectToShow(demo, module, panel, seconds) {
  let flushes = 0;
  const display = await rehearse(
    demo,
    module,
    panel,
    seconds,
    async (each) => (await each.flush()).writes > 0 && flushes++,
  );
  expect(panel.glass()).toShow(render(display.scene, display));
  expect(panel.glass().data.some(Boolean) && flushes > 3).toBe(true);
  expect(panel.warnings).toEqual([]);
}

describe.each([...demos])('%s', (name, demo) => {
  // The long run tries every demo everywhere. The quick one shares the places out among the demos.
  const turn = [...demos.keys()].indexOf(name);
  const share = (all) => all.filter((_, index) => process.env.DOTGLASS_LONG || (index + turn) % 5 === 0);

  test.each(share(hookups))('shows on %s, %j, at pin level with no timing fault', async (id, options) => {
    const { module, emulate } = findModule(id);
    const panel = new PinPanel(emulate, options);
    await expectToShow(demo, module, panel, 4);
    expect(panel.board.faults).toEqual([]);
  });

  test.each(share(['ks0108-192x64', 'st7565-128x32', 'st7920-256x32', 't6963c-240x128', 'ssd1306']))(
    'shows on a %s',
    async (id) => {
      const { module, emulate } = findModule(id);
      await expectToShow(demo, module, new VirtualPanel(emulate), 10);
    },
  );
});

test('the monitor reads this computer', () => {
  const { name, usedBytes, totalBytes, cores } = machineReader()();
  expect([
    name,
    usedBytes > 0 && usedBytes < totalBytes,
    cores.every((load) => load >= 0 && load <= 1),
  ]).toEqual([hostname(), true, true]);
});

test('where the output is no terminal, the program prints its last picture and the totals', () => {
  const { status, stdout } = spawnSync(process.execPath, [join(import.meta.dirname, '../dist/main.js')], {
    encoding: 'utf8',
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^(?:[ ▀▄█]{128}\n){32}.*emulated\nThis frame: +\d+ writes\. A whole frame: 1,048\.\nAll \d+ frames/,
  );
});
