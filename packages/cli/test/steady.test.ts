import { Bitmap, Display, Painter } from '@dotglass/core';
import { Batch, isSerial, wireCosts } from '@dotglass/core/driver';
import { seededRandom, VirtualPanel } from '@dotglass/simulator';
import { describe, expect, test } from 'vitest';
import { findModule } from '../src/modules/index.js';
import { realBus } from './rig.js';

const FRAME_MICROS = 1e6 / 30;

/** A display whose glass is looked at after every write. `onWrite` gets the time that the write took. */
async function watched({ module, emulate }, wiring, host, onWrite) {
  const costs = wireCosts(wiring, host);
  const panel = new VirtualPanel(emulate, { wiring: wiring.name, costs });
  const one = new Batch();
  const send = async (batch) => {
    for (const step of batch.steps) {
      one.clear();
      one.copy(step);
      await panel.send(one);
      onWrite(one.micros(costs), panel);
    }
    return new Uint8Array(0);
  };
  const bus = { ...realBus(panel), send };
  return { panel, display: await Display.open({ module, bus, autoFlush: false, repair: false }) };
}

function prose({ width }, lines, seed = 1) {
  const random = seededRandom(seed);
  const page = new Bitmap(width, 8 * lines);
  const word = () =>
    random()
      .toString(36)
      .slice(2, 4 + 6 * random());
  for (let line = 0; line < lines; line++)
    new Painter(page).text(Array.from({ length: width / 32 + 2 * random() }, word).join(' '), 0, 8 * line);
  return page;
}

/** The largest share of the time for which any dot of the bar is wrong. */
async function worstShare(choice, wiring, host, { top, rows, step, solid }) {
  const { width, height } = choice.module;
  const text = prose(choice.module, 40);
  const frameAt = (index) => {
    const frame = new Bitmap(width, height);
    const painter = new Painter(frame);
    painter.bitmap(text, 0, -index * step);
    painter.fill(0, top, width, rows, solid ? 'set' : 'clear');
    painter.text('Status 12:45', 2, top + 1, { ink: 'invert' });
    return frame;
  };
  const { data: bar, stride } = frameAt(0);
  const wrongMicros = new Float64Array(width * height);
  let watching = false;
  const { panel, display } = await watched(choice, wiring, host, (micros, { chip }) => {
    for (let y = top; watching && y < top + rows; y++) {
      const row = new Uint8Array(stride);
      chip.scanRow(y, row, 0);
      for (let at = 0; at < stride; at++) {
        const wrong = row[at] ^ bar[y * stride + at];
        for (let bit = 0; wrong && bit < 8; bit++)
          if ((wrong >> bit) & 1) wrongMicros[y * width + 8 * at + bit] += micros;
      }
    }
  });
  await display.show(frameAt(0));
  watching = true;
  let total = 0;
  for (let index = 1; index <= 20; index++) {
    total += Math.max(FRAME_MICROS, (await display.show(frameAt(index))).busMicros);
    expect(panel.glass()).toShow(frameAt(index));
  }
  return wrongMicros.reduce((most, micros) => Math.max(most, micros)) / total;
}

const LONG = process.env.DOTGLASS_LONG === '1';

describe.each(['nhd-12864az', 'nhd-c12864a1z', 'nhd-12864ez', 'nhd-12864wg-f', 'st7565-128x32'])(
  '%s',
  (id) => {
    const choice = findModule(id);
    const hookups = choice.module.wirings.flatMap((wiring) => [
      [wiring.name, wiring, { lineMicros: 1 }],
      isSerial(wiring)
        ? [`${wiring.name} on spidev`, wiring, { lineMicros: 1, transferMicros: 20 }]
        : [`${wiring.name}, polled`, wiring, { lineMicros: 1, polls: true }],
    ]);
    test.each(LONG ? hookups : hookups.slice(0, 1))(
      'on %s, no dot of a fixed bar is wrong for over 5% of the time while text scrolls',
      async (_, wiring, host) => {
        for (const step of LONG ? [1, 2, 3, 4, 5, 6, 7, 8] : [1, 8]) {
          for (const [rows, solid] of LONG
            ? [
                [9, true],
                [8, false],
                [16, false],
              ]
            : [[9, step === 1]]) {
            for (const top of [0, choice.module.height - rows]) {
              const bar = { top, rows, step, solid };
              expect(await worstShare(choice, wiring, host, bar), JSON.stringify(bar)).toBeLessThanOrEqual(
                0.05,
              );
            }
          }
        }
      },
    );
  },
);

test.each(LONG ? ['t6963c', 't6963c-240x64', 't6963c-240x128'] : ['t6963c'])(
  'flipping between pages of text on a %s shows no dot that is in neither',
  async (id) => {
    const choice = findModule(id);
    const { module } = choice;
    const pages = [1, 2, 3].map((seed) => prose(module, module.height / 8, seed));
    let [before, after, wrong] = [undefined, undefined, 0];
    const { display } = await watched(choice, module.wirings[0], { lineMicros: 1 }, (_, panel) => {
      if (!before) return;
      const { data } = panel.glass();
      for (let at = 0; at < data.length; at++)
        wrong |= (data[at] ^ before.data[at]) & (data[at] ^ after.data[at]);
    });
    for (const page of [0, 1, 0, 2, 1]) {
      [before, after] = [after, pages[page]];
      await display.show(after);
    }
    expect(wrong).toBe(0);
  },
);
