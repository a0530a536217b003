import { Bitmap, defaultFont, sheetFont } from '@dotglass/core';
import { expect, test } from 'vitest';
import {
  drawn,
  open,
  sample,
  testInstructions,
  testMixes,
  watchGlass,
} from '../../../tooling/test/controller.js';
import { emulate } from '../src/emulator/index.js';
import { nhd12864ez, st7920 } from '../src/index.js';

const start = (wiring = '4-bit', module = nhd12864ez()) => open(module, emulate, { wiring });
const at = (column, row) => ({ column, row });

/** Half-width characters as the emulator draws them, combined with a picture by XOR. */
const lettered = (texts, base) =>
  drawn((painter) => {
    for (const [x, row, text] of texts)
      [...text].forEach((character, index) =>
        painter.text(character, x + 8 * index + 1, 16 * row + 4, { ink: 'invert' }),
      );
  }, base);

testInstructions(import.meta.dirname, start, {
  async 'Clear display'({ display, chip, panel }) {
    await display.show(sample());
    await chip.writeText(at(0, 0), 'Gone');
    await chip.clearText();
    expect(panel.glass()).toShow(sample());
  },
  async 'Return home'({ chip, panel }) {
    await chip.writeText(at(4, 0), 'Back');
    await chip.shiftText('left');
    await chip.home();
    expect(panel.glass()).toShow(lettered([[32, 0, 'Back']]));
  },
  async 'Entry mode set'({ chip, panel }) {
    await chip.setCursor({ ...at(6, 1), underline: false });
    await chip.setEntryMode({ direction: 'left', shift: false });
    await chip.type('abcd');
    await chip.setEntryMode({ direction: 'right', shift: true });
    await chip.type('ef');
    expect(panel.glass()).toShow(lettered([[0, 1, 'efcdab']]));
  },
  async 'Display on/off'({ display, chip, panel, model }) {
    await chip.setCursor({ ...at(2, 2), blink: true });
    await display.show(drawn((painter) => painter.dot(0, 0)));
    expect(panel.glass()).toShow(drawn((painter) => [painter.dot(0, 0), painter.fill(16, 47, 16, 1)]));
    model.blinkedOut = true;
    expect(panel.glass()).toShow(drawn((painter) => [painter.dot(0, 0), painter.fill(16, 32, 16, 15)]));
    await display.sleep();
    expect(model.registers.on).toBe(false);
  },
  async 'Cursor or display shift'({ chip, panel }) {
    await chip.setCursor(at(0, 0));
    await chip.moveCursor('right');
    await chip.shiftText('right');
    expect(panel.glass()).toShow(drawn((painter) => painter.fill(32, 15, 16, 1)));
  },
  async 'Function set'({ chip, model }) {
    expect(model.registers).toMatchObject({ extended: true, graphics: true });
    await chip.home();
    expect(model.registers).toMatchObject({ extended: false, graphics: true });
  },
  async 'Set CGRAM address'({ chip, panel }) {
    const picture = Bitmap.parse('#........# .########.');
    await chip.writeText(at(1, 3), await chip.defineGlyph(2, picture));
    expect(panel.glass()).toShow(drawn((painter) => painter.bitmap(picture, 16, 48)));
  },
  async 'Set DDRAM address'({ chip, panel }) {
    for (const row of [0, 1, 2, 3]) await chip.writeText(at(row, row), `→${row}`);
    expect(panel.glass()).toShow(lettered([0, 1, 2, 3].map((row) => [8 * row, row, `→${row}`])));
    await expect(chip.writeText(at(15, 0), 'ab')).rejects.toThrow(
      'The text takes 2 columns, and 1 are left in the row.',
    );
  },
  async 'Read busy flag and address'({ chip }) {
    await chip.setCursor(at(6, 1));
    expect(await chip.readStatus()).toEqual({ busy: false, address: 0x13 });
  },
  async 'Write data to RAM'({ display, chip, panel }) {
    for (const y of [0, -3, -6]) await display.show(sample(y));
    await chip.writeText(at(0, 1), 'Over');
    await display.show(sample(-9));
    expect(panel.glass()).toShow(lettered([[0, 1, 'Over']], sample(-9)));
  },
  async 'Read data from RAM'({ display, chip }) {
    await chip.writeText(at(2, 0), 'Hi');
    await display.show(drawn((painter) => painter.fill(16, 33, 4, 1)));
    expect([...(await chip.readRam('text', 0, 2)), ...(await chip.readRam('graphics', 16 + 9, 1))]).toEqual([
      0x2020, 0x4869, 0xf000,
    ]);
  },
  async 'Standby mode'({ display, chip, panel, model }) {
    await chip.setStandby(true);
    await display.show(sample());
    await display.repair();
    expect(model.registers.standby).toBe(true);
    await chip.setStandby(false);
    expect(panel.glass()).toShow(sample());
  },
  async 'Start row enable'({ chip, model }) {
    await chip.ez.writeIcons(0, [1]);
    expect(model.registers).toMatchObject({ startRowEnabled: true, startRow: 0 });
  },
  async 'Reverse line select'({ display, chip, panel }) {
    await chip.setReverseLine(1, true);
    await chip.setReverseLine(1, true);
    await display.restart();
    expect(panel.glass()).toShow(
      drawn((painter) => [painter.fill(0, 16, 128, 16), painter.fill(0, 48, 128, 16)]),
    );
  },
  async 'Set start row address'({ display, chip, panel }) {
    await display.show(drawn((painter) => painter.dot(0, 40)));
    await chip.setStartRow(5);
    expect(panel.glass()).toShow(drawn((painter) => painter.dot(0, 35)));
  },
  async 'Set graphic RAM address'({ display, model }) {
    await display.show(drawn((painter) => painter.dot(127, 63)));
    expect(model.word('gdram', 31 * 16 + 15)).toBe(1);
  },
  async 'Sleep mode (EZ)'({ display, chip, model }) {
    await chip.ez.setSleep(true);
    await display.repair();
    expect(model.registers.asleep).toBe(true);
  },
  async 'Set GRAM page (EZ)'({ display, chip, panel }) {
    await display.show(sample());
    await chip.ez.setPages({ shown: 0, written: 0 });
    await chip.ez.setPages({ shown: 0, written: 1 });
    await display.show(sample(-5));
    await display.repair();
    expect(panel.glass()).toShow(sample());
    await chip.ez.setPages({ shown: 1, written: 0 });
    expect(panel.glass()).toShow(sample(-5));
  },
  async 'Display shift by dot (EZ)'({ display, chip, panel }) {
    await chip.writeText(at(2, 0), 'a');
    await chip.writeText(at(2, 1), 'b');
    await chip.ez.shiftByDot('right');
    await chip.ez.shiftByDot('left', 1);
    await chip.ez.shiftByDot('left', 1);
    await display.repair();
    expect(panel.glass()).toShow(
      lettered([
        [17, 0, 'a'],
        [15, 1, 'b'],
      ]),
    );
  },
  async 'Set IRAM address (EZ)'({ chip, model }) {
    await chip.ez.writeIcons(14, [0x1234]);
    expect([13, 14].map((address) => model.word('icon', address))).toEqual([0, 0x1234]);
  },
});

test.each([
  ['big5', '中體', [0xa4a4, 0xc5e9], '汉'],
  ['gb', '中体', [0xd6d0, 0xcce5], '體'],
])('the %s ROM has %s, at even columns', async (rom, text, codes, absent) => {
  const { chip, model } = await start('serial', st7920({ rom }));
  await chip.writeText(at(0, 0), `a${text}`);
  expect([0, 1, 2].map((address) => model.word('ddram', address))).toEqual([0x6120, ...codes]);
  await chip.writeText(at(3, 0), 'x');
  expect(model.word('ddram', 1)).toBe(0x2078);
  await expect(chip.writeText(at(0, 0), absent)).rejects.toThrow(
    new RegExp(`"${absent}" \\(U\\+....\\) is not in the ST7920's`),
  );
});

test('the emulator draws ROM characters with a font that it is given', async () => {
  const font = [sheetFont({ ascent: 2, descent: 0, space: 1, sheet: '中\n####\n#..#' }), defaultFont];
  const { chip, panel } = await open(st7920(), (module) => emulate(module, font));
  await chip.writeText(at(0, 0), '中');
  expect(panel.glass()).toShow(drawn((painter) => painter.text('中', 6, 7, { font })));
});

test('changing one character sends one word', async () => {
  const { chip, panel } = await start();
  await chip.writeText(at(0, 0), 'Level 21.5');
  const writes = [];
  panel.watch((batch) => writes.push(batch.writes));
  await chip.writeText(at(0, 0), 'Level 21.6');
  expect(writes).toEqual([3]);
});

test('what a module cannot do is said', async () => {
  const { chip } = await start('serial', st7920());
  await expect(chip.readStatus()).rejects.toThrow(/serial module cannot be read/);
  await expect(chip.ez.setSleep(true)).rejects.toThrow(/NHD-12864EZ's own/);
});

test('double buffered, the glass only ever shows a whole frame', async () => {
  const { display, model } = await start('serial', st7920({ doubleBuffer: true }));
  await display.show(sample());
  const seen = watchGlass(model);
  await display.show(sample(-11));
  expect([...seen]).toEqual([String(sample()), String(sample(-11))]);
});

for (const doubleBuffer of [false, true]) {
  testMixes(
    doubleBuffer ? 'double buffered' : 'NHD-12864EZ',
    nhd12864ez({ doubleBuffer }),
    emulate,
    (chip, below) => {
      const cells = new Map();
      let reversed = false;
      const write = (column, row, text) => {
        [...text].forEach((character, index) =>
          cells.set(`${column + index} ${row}`, [8 * (column + index), row, character]),
        );
        return chip.writeText(at(column, row), text);
      };
      return {
        operations: [
          () => write(below(13), below(4), String(below(999))),
          () => (cells.clear(), chip.clearText()),
          () => (cells.clear(), chip.clearText()),
          () => chip.setReverseLine(0, (reversed = below(4) === 0)),
          () => chip.defineGlyph(below(4), Bitmap.parse('##')),
          () => chip.setStartRow(below(64)),
          () => chip.readRam('graphics', below(1024), 1),
          () => chip.ez.writeIcons(below(16), [below(99)]),
          () =>
            Promise.all([
              chip.shiftText('left'),
              chip.setCursor(at(below(16), 0)),
              chip.setStandby(true),
              chip.setStandby(false),
              chip.home(),
              chip.setCursor(undefined),
            ]),
          () =>
            below(2)
              ? chip.ez.setPages(undefined)
              : chip.ez.setPages(below(2) ? { shown: 1, written: 1 } : { shown: 0, written: 0 }),
        ],
        expected: (frame) =>
          drawn(
            (painter) => reversed && [0, 32].forEach((y) => painter.fill(0, y, 128, 16, 'invert')),
            lettered(cells.values(), frame),
          ),
      };
    },
    '8-bit',
  );
}
