import { findModule } from '@dotglass/cli/modules';
import { Display, render, Text } from '@dotglass/core';
import { Batch, createWire, idleLevels, Line } from '@dotglass/core/driver';
import { describe, expect, test } from 'vitest';
import { Board, PinPanel } from '../src/index.js';

/** The names of the faults when a driver that believes `ours` meets a chip that needs `theirs`. */
async function faultsWith(id, options, ours, theirs) {
  const { module, emulate } = findModule(id, ours);
  const bus = new PinPanel(emulate, { ...options, actual: findModule(id, theirs).module });
  const display = await Display.open({ module, bus, autoFlush: false });
  display.scene.add(new Text({ x: 50, text: 'Timing' }));
  await display.flush();
  return [...new Set(bus.board.faults.map(({ name }) => name))];
}

const BOTH = ['cycle', 'pulse', 'rest', 'addressSetup', 'addressHold', 'dataSetup', 'dataHold'];
const PARALLEL = [...BOTH, 'access'];
const SERIAL = [...BOTH, 'selectSetup', 'selectHold'];

describe.each([
  ['nhd-12864az', '8-bit', 'timing', PARALLEL],
  ['nhd-12864ez', '8-bit', 'timing', PARALLEL],
  ['nhd-12864ez', '4-bit', 'timing', PARALLEL],
  ['nhd-12864wg-f', '8-bit', 'timing', PARALLEL],
  ['nhd-c12864a1z', 'spi', 'timing', SERIAL],
  ['nhd-12864ez', 'serial', 'serialTiming', SERIAL.filter((name) => !name.startsWith('address'))],
])('%s, %s', (id, wiring, field, names) => {
  // At the datasheet's values one time often hides behind another, so each in turn is made the longest.
  test.each(names)('a shortened %s is reported by name', async (name) => {
    const needs = (nanos) => ({ [field]: { [`${name}Nanos`]: nanos } });
    const options = { wiring, read: name === 'access' };
    expect(await faultsWith(id, options, needs(200_000), needs(200_000))).toEqual([]);
    expect(await faultsWith(id, options, needs(100_000), needs(200_000))).toEqual([name]);
  });

  test('a short reset pulse is reported', async () => {
    expect(await faultsWith(id, { wiring }, { [field]: { resetMicros: 10 } }, {})).toEqual(['reset']);
  });

  test.skipIf(wiring === 'spi')('a short busy time is reported, unless the status is polled', async () => {
    const hasty = { [field]: { busyMicros: 5 } };
    expect(await faultsWith(id, { wiring }, hasty, {})).toEqual(['busy']);
    if (wiring !== 'serial') expect(await faultsWith(id, { wiring, read: true }, hasty, {})).toEqual([]);
  });
});

test("the ST7920's fast pace is outside its datasheet, and keeps its own pause after a sync", async () => {
  expect(await faultsWith('nhd-12864ez', {}, { pace: 'fast' }, { pace: 'fast' })).toEqual(['busy']);
  expect(await faultsWith('nhd-12864ez', {}, {}, { serialTiming: { syncMicros: 45 } })).toEqual(['sync']);
});

function boardFor(id) {
  const { module, emulate } = findModule(id);
  return { wiring: module.wirings[0], board: new Board(emulate(module), module.wirings[0], { read: true }) };
}

test('a T6963C that could be polled and is not reports the missed check', () => {
  const { wiring, board } = boardFor('nhd-12864wg-f');
  const batch = new Batch();
  batch.command(0x98);
  createWire(wiring, board, false).send(batch.steps);
  expect(board.faults.map(({ name }) => name)).toEqual(['statusCheck']);
});

test.each([
  ['the host keeps driving', false, 1, /the host and the chip/],
  ['two chips are selected', true, 3, /several chips/],
])('a read while %s is a bus conflict', (_, listening, chips, message) => {
  const { board } = boardFor('nhd-12864az');
  const levels = idleLevels('6800') | Line.read | (chips * Line.select);
  board.listen(listening);
  board.write(levels);
  board.waitUntil(1000);
  board.write(levels | Line.strobe);
  expect(board.faults).toEqual([
    { name: 'busConflict', atNanos: 1000, message: expect.stringMatching(message) },
  ]);
});

test('a VCD file holds the bytes that were clocked out', async () => {
  const { module, emulate } = findModule('nhd-c12864a1z');
  const bus = new PinPanel(emulate, { record: true });
  const display = await Display.open({ module, bus, autoFlush: false });
  await display.show(render(new Text({ text: 'I' }), display));
  const vcd = bus.board.toVcd();
  const [clock, data] = ['SCL', 'SI'].map((name) => vcd.match(new RegExp(`wire 1 (.) ${name} `))[1]);
  let [level, bits] = ['0', ''];
  for (const line of vcd.split('\n')) {
    if (line.slice(1) === data) level = line[0];
    if (line === `1${clock}`) bits += level;
  }
  expect(
    bits
      .match(/.{8}/g)
      .slice(-3)
      .map((byte) => parseInt(byte, 2)),
  ).toEqual([0x41, 0x7f, 0x41]);
});
