import { Bitmap } from '@dotglass/core';
import { expect, test } from 'vitest';
import { drawn, open, sample, testInstructions, testMixes } from '../../../tooling/test/controller.js';
import { emulate } from '../src/emulator/index.js';
import { nhd12864wgF } from '../src/index.js';

const at = (column, row) => ({ column, row });
const SPARE = 0x1300;

/** ROM characters as the emulator draws them. */
const lettered = (texts, base, ink = 'set') =>
  drawn((painter) => {
    for (const [column, row, text] of texts)
      [...text].forEach((character, index) =>
        painter.text(character, 8 * (column + index) + 1, 8 * row, { ink }),
      );
  }, base);
const bar = drawn((painter) => painter.fill(0, 0, 128, 4));

async function combined({ display, chip, panel }, mode) {
  await display.show(bar);
  await chip.writeText(at(1, 0), 'Aé');
  await chip.setTextMode(mode);
  return panel.glass();
}

testInstructions(import.meta.dirname, () => open(nhd12864wgF(), emulate), {
  async 'Status read'({ chip }) {
    expect(await chip.readStatus()).toEqual({ ready: true, operating: true, error: false, blinkLit: true });
  },
  async 'Set cursor pointer'({ chip, panel }) {
    await chip.setCursor(at(3, 2));
    expect(panel.glass()).toShow(drawn((painter) => painter.fill(24, 23, 8, 1)));
  },
  async 'Set offset register'({ chip, panel, model }) {
    const picture = Bitmap.parse('#......# .######.');
    await chip.writeText(at(1, 1), await chip.defineGlyph(0x80, picture));
    expect(panel.glass()).toShow(drawn((painter) => painter.bitmap(picture, 8, 8)));
    expect(model.registers.offset).toBe(3);
  },
  async 'Set address pointer'({ chip, model }) {
    await chip.writeRam(SPARE, [1], 'stay');
    expect(model.registers.address).toBe(SPARE);
    await expect(chip.writeRam(8192, [1])).rejects.toThrow(/from 0 to 8191/);
  },
  async 'Set text home address'({ chip, panel }) {
    await chip.setTextColumns(32);
    await chip.writeText(at(30, 7), 'Hi');
    await chip.scrollText(16);
    expect(panel.glass()).toShow(lettered([[14, 7, 'Hi']]));
  },
  async 'Set text area'({ chip, panel, model }) {
    await expect(chip.writeText(at(15, 1), 'ab')).rejects.toThrow(/do not fit a row of 16/);
    await chip.setTextColumns(40);
    await chip.writeText(at(15, 1), 'ab');
    expect(model.registers.textArea).toBe(40);
    expect(panel.glass()).toShow(lettered([[15, 1, 'a']]));
  },
  async 'Set graphic home address'({ display, chip, model }) {
    await chip.clearText();
    await display.show(sample());
    const { graphicHome } = model.registers;
    await display.show(sample(-3));
    expect(model.registers.graphicHome - graphicHome).toBe(3 * 16);
  },
  async 'Set graphic area'({ model }) {
    expect([
      model.registers.graphicArea,
      (await open(nhd12864wgF({ dotsPerByte: 6, columns: 32 }), emulate)).model.registers.graphicArea,
    ]).toEqual([16, 22]);
  },
  async 'OR mode'(rig) {
    expect(await combined(rig, 'or')).toShow(lettered([[1, 0, 'Aé']], bar));
  },
  async 'EXOR mode'(rig) {
    expect(await combined(rig, 'xor')).toShow(lettered([[1, 0, 'Aé']], bar, 'invert'));
  },
  async 'AND mode'(rig) {
    expect(await combined(rig, 'and')).toShow(
      drawn((painter) => painter.fill(0, 4, 128, 4, 'clear'), lettered([[1, 0, 'Aé']])),
    );
  },
  async 'Text attribute mode'(rig) {
    const { chip, panel, model } = rig;
    await chip.setAttributes(at(0, 0), 2, { style: 'reverse' });
    await chip.setAttributes(at(2, 0), 1, { blink: true });
    const reversed = (text) =>
      drawn((painter) => painter.fill(0, 0, 16, 8, 'invert'), lettered([[1, 0, text]]));
    expect(await combined(rig, 'attribute')).toShow(reversed('Aé'));
    model.blinkedOut = true;
    expect(panel.glass()).toShow(reversed('A'));
    await chip.setAttributes(at(0, 0), 2, { style: 'hidden' });
    expect(panel.glass()).toShow(drawn(() => {}));
    await expect(chip.copyLine(0)).rejects.toThrow(/attribute mode/);
  },
  async 'Internal CG ROM mode'({ chip, panel }) {
    await chip.writeText(at(0, 0), '~Ç¥');
    expect(panel.glass()).toShow(lettered([[0, 0, '~Ç¥']]));
    await expect(chip.writeText(at(0, 0), '€')).rejects.toThrow(/"€" \(U\+20AC\) is not in the T6963C's ROM/);
  },
  async 'External CG RAM mode'({ chip, panel }) {
    await chip.defineGlyph(0x21, Bitmap.parse('##'));
    await chip.writeText(at(0, 0), 'A');
    await chip.setGlyphSource('ram');
    expect(panel.glass()).toShow(drawn((painter) => painter.fill(0, 0, 2, 1)));
  },
  async 'Display mode'(rig) {
    await combined(rig, 'or');
    await rig.chip.setLayers({ text: true, graphics: false });
    expect(rig.panel.glass()).toShow(lettered([[1, 0, 'Aé']]));
    await rig.chip.setCursor({ ...at(0, 0), blink: true });
    expect(rig.model.registers).toMatchObject({ cursor: true, blink: true });
  },
  async 'Cursor pattern select'({ chip, panel }) {
    await chip.setCursor({ ...at(0, 0), lines: 5 });
    expect(panel.glass()).toShow(drawn((painter) => painter.fill(0, 3, 8, 5)));
  },
  async 'Data auto write'({ chip, model }) {
    await chip.writeRam(SPARE, [1, 2, 3]);
    expect([...model.ram.subarray(SPARE, SPARE + 3)]).toEqual([1, 2, 3]);
  },
  async 'Data auto read'({ chip, model }) {
    model.ram.set([4, 5, 6], SPARE);
    expect([...(await chip.readRam(SPARE, 3))]).toEqual([4, 5, 6]);
  },
  async 'Auto reset'({ chip, model }) {
    await chip.readRam(0, 1);
    expect(model.registers.auto).toBe('off');
  },
  async 'Data write'({ chip, model }) {
    await chip.writeRam(SPARE, [1, 2], 'up');
    await chip.writeRam(SPARE + 3, [3, 4], 'down');
    await chip.writeRam(SPARE + 4, [5, 6], 'stay');
    expect([...model.ram.subarray(SPARE, SPARE + 6)]).toEqual([1, 2, 4, 3, 6, 0]);
  },
  async 'Data read'({ chip, model }) {
    model.ram.set([4, 5, 6], SPARE);
    const reads = await Promise.all(['up', 'down', 'stay'].map((step) => chip.readRam(SPARE + 1, 2, step)));
    expect(reads.map((bytes) => [...bytes])).toEqual([
      [5, 6],
      [5, 4],
      [5, 5],
    ]);
  },
  async 'Screen peek'(rig) {
    await combined(rig, 'xor');
    expect(await rig.chip.peek(1, 0)).toBe(0b11000111);
  },
  async 'Screen copy'(rig) {
    const { display, chip, panel } = rig;
    await combined(rig, 'or');
    await chip.copyLine(4);
    await chip.clearText();
    expect(String(panel.glass()).split('\n')[4].slice(8, 24)).toBe('.#...#...#####..');
    await display.flush();
    expect(panel.glass()).toShow(bar);
  },
  async 'Bit set/reset'({ chip, model }) {
    await chip.setBit(SPARE, 7, true);
    await chip.setBit(SPARE, 1, true);
    await chip.setBit(SPARE, 7, false);
    expect(model.ram[SPARE]).toBe(2);
  },
});

test('changing one character sends one byte', async () => {
  const { chip, panel } = await open(nhd12864wgF(), emulate);
  await chip.writeText(at(0, 0), 'Level 21.4');
  const writes = [];
  panel.watch((batch) => writes.push(batch.writes));
  await chip.writeText(at(0, 0), 'Level 21.7');
  expect(writes).toEqual([5]);
});

for (const doubleBuffer of [false, true]) {
  testMixes(
    doubleBuffer ? 'double buffered' : 'NHD-12864WG-F',
    nhd12864wgF({ doubleBuffer }),
    emulate,
    (chip, below) => {
      const cells = new Map();
      let mode = 'or';
      const write = (column, row, text) => {
        [...text].forEach((character, index) =>
          cells.set(`${column + index} ${row}`, [column + index, row, character]),
        );
        return chip.writeText(at(column, row), text);
      };
      const release = () => (cells.clear(), (mode = 'or'), chip.releaseText());
      return {
        operations: [
          () => write(below(13), below(8), String(below(999))),
          ...[release, release, release, release],
          () =>
            Promise.all([chip.setTextMode('attribute'), chip.setTextMode((mode = below(2) ? 'or' : 'xor'))]),
          () => chip.defineGlyph(below(256), Bitmap.parse('##')),
          () => chip.writeRam(below(0x1300), [below(256), 255], ['auto', 'up', 'stay'][below(3)]),
          () => chip.setBit(below(0x1300), below(8), true),
          () => chip.readRam(below(8000), 2),
          () => chip.peek(below(16), below(64)),
          () => chip.copyLine(below(64)),
        ],
        expected: (frame) => lettered(cells.values(), frame, mode === 'or' ? 'set' : 'invert'),
      };
    },
  );
}
