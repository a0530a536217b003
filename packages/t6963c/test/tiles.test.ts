import { Bitmap, Display, Painter } from '@dotglass/core';
import { seededRandom, VirtualPanel } from '@dotglass/simulator';
import { expect, test } from 'vitest';
import { drawn, sample, watchGlass } from '../../../tooling/test/controller.js';
import { emulate } from '../src/emulator/index.js';
import { t6963c } from '../src/index.js';

async function start(overrides) {
  const panel = new VirtualPanel(emulate);
  const display = await Display.open({ module: t6963c(overrides), bus: panel, autoFlush: false });
  const show = async (frame) => {
    const { writes } = await display.show(frame);
    expect(panel.glass()).toShow(frame);
    return writes;
  };
  return { display, panel, show };
}

const highlighted = (row) => drawn((painter) => painter.fill(0, 8 * row, 128, 8, 'invert'), sample());

test('a tile that was seen before costs one byte', async () => {
  const { show } = await start();
  for (const row of [1, 2, 1, 2]) await show(highlighted(row));
  expect(await show(highlighted(1))).toBeLessThanOrEqual(32 + 5);
});

test('a smooth scroll moves to the graphics layer, and goes on past the end of RAM', async () => {
  const { show, panel } = await start();
  let writes = 0;
  for (let step = 0; step < 200; step++)
    writes += await show(
      drawn((painter) =>
        painter.text(
          Array.from({ length: 90 }, (_, line) => `${line ** 5} x ${line}`).join('\n'),
          0,
          -3 * step,
          { lineGap: 1 },
        ),
      ),
    );
  expect([panel.chip.registers.graphics, writes < 200 * 70]).toEqual([true, true]);
});

test('the cache steps aside for text, and comes back', async () => {
  const { show, display, panel } = await start();
  await show(highlighted(1));
  await display.chip.writeText({ column: 0, row: 0 }, ' ');
  expect(panel.chip.registers).toMatchObject({ graphics: true, externalCharacters: false });
  await display.chip.releaseText();
  for (let step = 0; step < 30; step++) await show(highlighted(step % 2));
  expect(panel.chip.registers).toMatchObject({ graphics: false, externalCharacters: true });
});

test('a 240x128 panel stays right as its number of different tiles passes 256', async () => {
  const { show, panel } = await start({ width: 240, height: 128 });
  const random = seededRandom(2);
  const tiles = Array.from({ length: 400 }, () =>
    Bitmap.fromBytes(
      8,
      8,
      Array.from({ length: 8 }, () => random() * 256),
      'msb-first',
    ),
  );
  const layers = new Set();
  for (const count of [10, 200, 250, 255, 256, 256, 257, 400, 256, 100, 100, 256]) {
    const frame = new Bitmap(240, 128);
    const [first, shift] = [Math.floor(random() * 100), Math.floor(random() * count)];
    for (let cell = 0; cell < 480; cell++)
      new Painter(frame).bitmap(
        tiles[(first + ((cell + shift) % count)) % 400],
        (cell % 30) * 8,
        Math.floor(cell / 30) * 8,
      );
    await show(frame);
    layers.add(`${count > 256} ${panel.chip.registers.text}`);
  }
  expect([layers.has('false true'), layers.has('true false'), layers.has('true true')]).toEqual([
    true,
    true,
    false,
  ]);
});

test('double buffered, the glass only ever shows a whole frame', async () => {
  const { show, panel } = await start({ doubleBuffer: true });
  await show(sample());
  const seen = watchGlass(panel.chip);
  await show(sample(-11));
  expect([...seen]).toEqual([String(sample()), String(sample(-11))]);
});
