import { Bitmap, Display, Painter } from '@dotglass/core';
import { ManualClock, seededRandom, VirtualPanel } from '@dotglass/simulator';
import { describe, expect, test } from 'vitest';
import { findModule } from '../src/modules/index.js';

async function open(id, options = {}) {
  const { module, emulate } = findModule(id);
  const panel = new VirtualPanel(emulate);
  const display = await Display.open({ module, bus: panel, autoFlush: false, ...options });
  return { panel, display };
}

function picture(step) {
  const frame = new Bitmap(128, 64);
  new Painter(frame).text(
    Array.from({ length: 30 }, (_, line) => `Line ${line * 7919}`).join('\n'),
    step % 3 === 0 ? 9 : 1,
    -(step % 160),
  );
  return frame;
}

describe.each(['nhd-12864az', 'nhd-c12864a1z', 'nhd-12864ez', 'nhd-12864wg-f'])('%s', (id) => {
  test('in seeded trials the glass is right again within one repair cycle', async () => {
    const { panel, display } = await open(id);
    const { chip } = panel;
    const random = seededRandom(3);
    const below = (count) => Math.floor(random() * count);
    // The ST7920's reverse line is a toggle that cannot be read back, so only a restart undoes a stray one.
    const command = chip.command.bind(chip);
    chip.command = (code) => chip.nameOf(code) === 'reverse line' || command(code);
    const faults = {
      'flipped RAM bits': () =>
        Array.from({ length: 20 }, () => (chip.ram[below(chip.ram.length)] ^= 1 << below(8))),
      'stray commands': () => Array.from({ length: 1 + below(4) }, () => chip.command(below(256))),
      'dropped bytes': () => panel.dropAfter(below(20), 1 + below(3)),
      'a chip reset': () => chip.reset(),
      'a failed write': () => panel.failAfter(below(20)),
    };
    const spoiled = new Set();
    for (let trial = 0; trial < (process.env.DOTGLASS_LONG ? 1000 : 100); trial++) {
      const [name, inject] = Object.entries(faults)[trial % 5];
      const frame = picture(trial);
      inject();
      await display.show(frame).catch((error) => expect(error.code).toBe('bus'));
      panel.heal();
      if (!spoiled.has(name) && !panel.glass().equals(frame)) spoiled.add(name);
      await display.repair();
      expect(panel.glass(), `trial ${trial}: ${name}`).toShow(frame);
    }
    expect([...spoiled].sort()).toEqual(Object.keys(faults).sort());
  });

  test('repair of a healthy panel never changes a dot, even for one byte', async () => {
    const { panel, display } = await open(id);
    const frame = picture(7);
    await display.show(picture(4));
    await display.show(frame);
    const { chip } = panel;
    const command = chip.command.bind(chip);
    let blinks = 0;
    chip.command = (code) => {
      command(code);
      if (!chip.glass().equals(frame)) blinks++;
    };
    await display.repair();
    expect([blinks, panel.warnings]).toEqual([0, []]);
  });

  test('in the background it heals within its share of the bus, and keeps no program alive', async () => {
    const clock = new ManualClock();
    const { panel, display } = await open(id, { repair: 0.02, clock });
    await display.show(picture(1));
    const { costs } = await new VirtualPanel(findModule(id).emulate).connect(display.module);
    let busMicros = 0;
    panel.watch((batch) => (busMicros += batch.micros(costs)));
    panel.chip.powerOn(() => 0x55);
    await clock.advance(20_000);
    expect(panel.glass()).toShow(picture(1));
    expect(busMicros).toBeLessThanOrEqual(0.02 * 20e6);
    expect(clock.pending).toBe(0);
  });

  test('repair leaves a sleeping panel asleep', async () => {
    const { panel, display } = await open(id);
    await display.show(picture(1));
    await display.sleep();
    await display.repair();
    expect(panel.glass()).toShow(new Bitmap(128, 64));
  });
});

test("a restart undoes what repair cannot: the ST7920's reverse line", async () => {
  const { panel, display } = await open('nhd-12864ez');
  await display.show(picture(1));
  panel.chip.command(0x04);
  await display.repair();
  expect(panel.glass()).not.toShow(picture(1));
  await display.restart();
  expect(panel.glass()).toShow(picture(1));
});

test('a bus that stays broken is reported once', async () => {
  const [clock, errors] = [new ManualClock(), []];
  const { panel } = await open('st7565', { repair: true, clock, onError: (error) => errors.push(error) });
  await panel.close();
  await clock.advance(10_000);
  expect(errors).toHaveLength(1);
});
