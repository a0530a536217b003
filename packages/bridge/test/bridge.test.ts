import { render, Text } from '@dotglass/core';
import { wireCosts } from '@dotglass/core/driver';
import { demos } from '@dotglass/demos';
import { findModule } from '@dotglass/cli/modules';
import { seededRandom } from '@dotglass/simulator';
import { describe, expect, test } from 'vitest';
import { modelFor } from '../../../apps/bench/src/bus-model.js';
import { bridged } from '../../../apps/bench/src/hookups.js';
import { framesOf } from '../../../apps/bench/src/measure.js';
import { builtIn } from '../../../apps/bench/src/workloads.js';
import { openBridge } from '../src/index.js';
import { framed } from '../src/packets.js';
import { HOOKUPS, noise, plugIn, start } from './rig.js';
import { Uno } from './uno.js';

const LONG = Boolean(process.env.DOTGLASS_LONG);
const QUIET = { repair: false, autoFlush: false };
const SMALL = { overrides: { width: 64 } };

// These times are the emulated board's, and are the same on any computer.
describe.each(HOOKUPS.filter((_, index) => LONG || [2, 5, 6].includes(index)))(
  'the %s on %s',
  (id, wiring) => {
    test('shows the demos with no wrong dot or fault, at the pace that is modelled', async () => {
      const { uno, bridge, module, display } = await start(id, { wiring }, QUIET);
      const send = bridge.send.bind(bridge);
      for (const workload of builtIn.filter(({ name }) => (LONG ? demos.has(name) : name === 'printer'))) {
        const [first, ...frames] = (await framesOf(workload, module)).slice(0, LONG ? 20 : 6);
        await uno.until(display.show(first));
        const model = modelFor(bridged(uno.wiring));
        const began = uno.clock.now();
        bridge.send = (batch) => (model.add(batch.steps), send(batch));
        for (const frame of frames) {
          await uno.until(display.show(frame));
          expect(uno.chip.glass()).toShow(frame);
        }
        bridge.send = send;
        expect(Math.abs(model.micros / 1000 / (uno.clock.now() - began) - 1), workload.name).toBeLessThan(
          0.15,
        );
      }

      await uno.until(display.show(noise(module, seededRandom(1))));
      const began = uno.clock.now();
      const { writes } = await uno.until(display.show(noise(module, seededRandom(2))));
      const limitMillis = (writes * Math.max(wireCosts(uno.wiring).writeMicros, 10)) / 1000;
      expect(uno.clock.now() - began).toBeLessThanOrEqual(1.3 * limitMillis + 2);
      // Where a datasheet demands it, the checker counts a byte with no status check before it as a fault.
      expect([uno.board.faults, uno.overruns]).toEqual([[], 0]);
    });
  },
);

test.each(LONG ? ['nhd-12864az', 'nhd-12864wg-f', 'nhd-12864ez'] : ['nhd-12864az'])(
  'with no read line, the %s is written by time',
  async (id) => {
    const { uno, module, display } = await start(id, { read: false, wiring: '8-bit' }, QUIET);
    const picture = noise(module, seededRandom(3));
    await uno.until(display.show(picture));
    expect([String(uno.chip.glass()), uno.board.faults, uno.overruns]).toEqual([String(picture), [], 0]);
  },
);

test('reads come back, in order', async () => {
  const { uno, module, display } = await start('ks0108', SMALL, QUIET);
  await uno.until(display.show(noise(module, seededRandom(4))));
  const bytes = await uno.until(display.chip.readRam({ chip: 0, page: 1, column: 0 }, 60));
  expect([...bytes]).toEqual([...uno.chip.ram.subarray(64, 124)]);
});

test.each([
  ['ks0108', SMALL],
  ['ssd1306', { overrides: { width: 16 } }],
])('the encoder, its button and the backlight work beside a %s', async (id, options) => {
  const { uno, bridge } = await start(id, options, QUIET);
  const heard = [];
  bridge.listen((input) => heard.push(input));
  const steps = [
    [1, 3],
    [0, 2],
    [1, 3],
    [3, 3],
    [2, 3],
    [0, 3],
    [2, 3],
    [3, 3],
    [1, 3],
    [0, 3],
    [4, 2],
    [0, 1],
    [4, 20],
    [0, 20],
  ];
  for (const [contacts, millis] of LONG ? [...steps, [4, 510], [0, 20]] : steps) {
    uno.contacts = contacts;
    uno.awakeUntil = Infinity;
    await uno.pass(millis);
  }
  expect(heard).toEqual(['next', 'previous', 'select', ...(LONG ? ['back'] : [])]);
  expect(uno.isLit).toBe(true);
  await uno.until(bridge.setBacklight(false));
  expect(uno.isLit).toBe(false);
});

test('after a pulled cable, an idle display gets its picture back by itself, and is told once', async () => {
  const { uno, display, errors } = await start('ks0108', SMALL);
  display.scene.add(new Text({ text: 'Back' }));
  await uno.pass(100);
  uno.unplug();
  await uno.pass(3000);
  uno.isPlugged = true;
  await uno.pass(6000);
  expect(uno.chip.glass()).toShow(render(display.scene, display));
  expect(errors.map(({ message }) => message)).toEqual(['The board on /dev/uno has gone. Check its cable.']);
});

describe('errors name the port and say what to do', () => {
  const opening = (prepare) => {
    const uno = new Uno(findModule('ks0108'));
    prepare(uno);
    return uno.until(openBridge({ port: uno.port, clock: uno.clock }));
  };

  test('no firmware', () =>
    expect(opening((uno) => (uno.spoil = () => []))).rejects.toThrow(/Nothing on \/dev\/uno answers.*Flash/));

  test('another version', async () => {
    const answerAsVersion9 = (uno) =>
      (uno.receive = (bytes) => uno.stream.enqueue(Uint8Array.from(framed(bytes.at(-4), [1, 9, 0]))));
    await expect(opening(answerAsVersion9)).rejects.toThrow(/\/dev\/uno has version 9 .* needs 1\. Flash/);
  });

  test('an absent I2C device, a chip that stays busy, and a wiring with no pins', async () => {
    const oled = await start('ssd1306', { overrides: { width: 16 } }, QUIET);
    oled.uno.wiring.address = 0x3d;
    await expect(oled.uno.until(oled.display.setContrast(1))).rejects.toThrow(/I2C bus of \/dev\/uno.*A4/);
    const lcd = await start('ks0108', SMALL, QUIET);
    lcd.uno.chip.readStatus = () => 0x80;
    await expect(lcd.uno.until(lcd.display.sleep())).rejects.toThrow(/on \/dev\/uno stayed busy/);
    const { bridge, module } = await plugIn('st7920', { wiring: '4-bit' });
    await expect(bridge.connect(module)).rejects.toThrow('only the 8-bit form');
  });
});
