// What the chips' own datasheets forbid. Each emulator objects to it, so the conformance suite holds the drivers to it.
import { Bitmap, Display } from '@dotglass/core';
import { Batch } from '@dotglass/core/driver';
import { PinPanel, VirtualPanel } from '@dotglass/simulator';
import { expect, test } from 'vitest';
import { findModule } from '../src/modules/index.js';

async function afterCommands(panel, id, fill) {
  await panel.connect(findModule(id).module);
  const batch = new Batch();
  fill(batch);
  await panel.send(batch);
  return panel;
}

test('an ST7920 takes a glyph address only while SR is 0', async () => {
  const { module, emulate } = findModule('st7920');
  const wrong = await afterCommands(new VirtualPanel(emulate), 'st7920', (batch) =>
    batch.command(0x34, 0x03, 0x30, 0x40),
  );
  expect(wrong.warnings).toEqual([expect.stringMatching(/SR is 0/)]);

  const panel = new VirtualPanel(emulate, { wiring: '8-bit' });
  const display = await Display.open({ module, bus: panel, autoFlush: false });
  await display.chip.defineGlyph(1, Bitmap.parse('#'));
  await display.repair();
  expect([...(await display.chip.readRam('glyphs', 16, 1))]).toEqual([0x8000]);
  await display.chip.setStartRow(5);
  expect([panel.warnings, panel.chip.registers.startRow]).toEqual([[], 5]);
});

test('an ST7920 on a 4-bit bus starts 8 bits wide', async () => {
  const { emulate } = findModule('st7920');
  const panel = await afterCommands(new PinPanel(emulate, { wiring: '4-bit' }), 'st7920', (batch) =>
    batch.command(0x20, 0x20, 0x0c),
  );
  expect([panel.board.faults[0].name, panel.chip.registers.on]).toEqual(['busy', false]);
});

test('a T6963C starts auto write only after an address', async () => {
  const { emulate } = findModule('t6963c');
  const panel = await afterCommands(new VirtualPanel(emulate), 't6963c', (batch) =>
    batch.command(0x80, 0xb0),
  );
  expect(panel.warnings).toEqual(['auto write must follow an address']);
});

test.each([
  ['nhd-12864wg-f', {}, 13.0],
  ['t6963c', { columns: 32 }, 16.3],
  ['t6963c-240x128', {}, 6.5],
  ['t6963c', { timing: { busyMicros: 20 } }, 20],
  ['nhd-12864az', {}, 14],
])('a %s with %j is given %d µs a byte', (id, overrides, micros) => {
  expect(findModule(id, overrides).module.wirings[0].timing.busyMicros).toBeCloseTo(micros, 1);
});

test.each([
  ['t6963c', 6.4],
  ['ks0108', 12],
])('a %s objects to a wait of %d µs', async (id, busyMicros) => {
  const { module, emulate } = findModule(id, { timing: { busyMicros } });
  const bus = new PinPanel(emulate);
  await Display.open({ module, bus });
  expect(bus.board.faults[0].name).toBe('busy');
});
