import { expect, test } from 'vitest';
import { drawn, open, sample, testInstructions, testMixes } from '../../../tooling/test/controller.js';
import { emulate } from '../src/emulator/index.js';
import { ks0108, nhd12864wgB } from '../src/index.js';

const start = (options) => open(nhd12864wgB(), emulate, options);

testInstructions(import.meta.dirname, start, {
  async 'Display on/off'({ display, model }) {
    await display.sleep();
    expect(model.chips.map(({ on }) => on)).toEqual([false, false]);
  },
  async 'Set address'({ chip, model }) {
    await chip.writeRam({ chip: 1, page: 0, column: 40 }, [0]);
    expect(model.chips[1].column).toBe(41);
  },
  async 'Set page'({ chip, model }) {
    await chip.writeRam({ chip: 0, page: 5, column: 0 }, [0]);
    expect(model.chips[0].page).toBe(5);
    await expect(chip.writeRam({ chip: 0, page: 8, column: 0 }, [0])).rejects.toThrow(
      /page must be a whole number from 0 to 7/,
    );
  },
  async 'Display start line'({ display, chip, panel }) {
    await display.show(drawn((painter) => painter.fill(60, 10, 8, 1)));
    await chip.setStartLine(1, 3);
    expect(panel.glass()).toShow(drawn((painter) => [painter.fill(60, 10, 4, 1), painter.fill(64, 7, 4, 1)]));
  },
  async 'Status read'({ display, chip }) {
    expect(await chip.readStatus(1)).toEqual({ busy: false, on: true, resetting: false });
    await display.sleep();
    expect((await chip.readStatus(0)).on).toBe(false);
  },
  async 'Write display data'({ chip, panel }) {
    await chip.writeRam({ chip: 1, page: 1, column: 2 }, [0x01, 0x80]);
    expect(panel.glass()).toShow(drawn((painter) => [painter.dot(66, 8), painter.dot(67, 15)]));
  },
  async 'Read display data'({ chip, model }) {
    model.ram.set([7, 8, 9], 512 + 3 * 64 + 61);
    expect([...(await chip.readRam({ chip: 1, page: 3, column: 61 }, 3))]).toEqual([7, 8, 9]);
  },
});

test('the self-test passes and restores the picture, and finds a stuck bit', async () => {
  const { display, chip, panel, model } = await start();
  await display.show(sample());
  expect(await chip.selfTest()).toEqual([]);
  expect(panel.glass()).toShow(sample());
  const data = model.data.bind(model);
  model.data = (byte) => [data(byte), (model.ram[512 + 64 + 5] |= 0x10)];
  expect(await chip.selfTest()).toEqual([expect.objectContaining({ chip: 1, page: 1, column: 5 })]);
});

test('without the read line, a read says so', async () => {
  await expect((await start({ read: false })).chip.selfTest()).rejects.toThrow(/read line is not wired/);
});

test('a bar across both chips is written once', async () => {
  const { display } = await start();
  expect((await display.show(drawn((painter) => painter.fill(0, 8, 128, 8)))).writes).toBe(65);
});

testMixes('KS0108', ks0108(), emulate, (chip, below) => {
  const place = () => ({ chip: below(2), page: below(8), column: below(60) });
  return {
    operations: [
      () => chip.writeRam(place(), [below(256), 255]),
      () => chip.readRam(place(), 3),
      () => chip.setStartLine(below(2), below(64)),
      () => chip.readStatus(below(2)),
      () => chip.selfTest(),
    ],
    expected: (frame) => frame,
  };
});
