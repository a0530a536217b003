import { ks0108 } from '@dotglass/ks0108';
import { emulate as emulateKs0108 } from '@dotglass/ks0108/emulator';
import { ManualClock, VirtualPanel } from '@dotglass/simulator';
import { st7565 } from '@dotglass/st7565';
import { emulate } from '@dotglass/st7565/emulator';
import { expect, test } from 'vitest';
import { Bitmap, Display, Drawing, Group, Polyline, Rect, render, Sprite, Text } from '../src/index.js';

async function open(options = {}, panelOptions = {}) {
  const panel = new VirtualPanel(emulate, panelOptions);
  const display = await Display.open({ module: st7565(), bus: panel, autoFlush: false, ...options });
  return { panel, display, scene: display.scene };
}

const dot = (x, y) => new Rect({ x, y, width: 1, height: 1 });

function lit(picture) {
  const dots = [];
  for (let y = 0; y < picture.height; y++)
    for (let x = 0; x < picture.width; x++) if (picture.get(x, y)) dots.push([x, y]);
  return dots;
}

test.each([
  [0, false, [2, 1]],
  [90, false, [126, 2]],
  [180, false, [125, 62]],
  [270, false, [1, 61]],
  [0, true, [125, 1]],
  [90, true, [126, 61]],
])('rotation %i with mirror %s puts the dot (2, 1) at %j', async (rotation, mirror, place) => {
  const { panel, display, scene } = await open({ rotation, mirror });
  scene.add(dot(2, 1));
  await display.flush();
  expect(lit(panel.glass())).toEqual([place]);
  expect(display.width).toBe(rotation % 180 ? 64 : 128);
});

test('an inverted display starts lit, and can change its mind', async () => {
  const { panel, display } = await open({ inverted: true });
  expect(lit(panel.glass())).toHaveLength(128 * 64);
  display.inverted = false;
  await display.flush();
  expect(lit(panel.glass())).toEqual([]);
});

test('changes in opposite corners stay two small regions', async () => {
  const { display, scene } = await open();
  scene.add(dot(0, 0), dot(127, 63));
  expect((await display.flush()).damage).toEqual([
    { x: 0, y: 0, width: 1, height: 1 },
    { x: 127, y: 63, width: 1, height: 1 },
  ]);
});

test('setting an equal value does nothing', async () => {
  const { display, scene } = await open();
  const [text, line] = [
    new Text({ text: 'a' }),
    new Polyline({
      points: [
        [1, 1],
        [5, 5],
      ],
    }),
  ];
  const group = new Group({ clip: { width: 9, height: 9 } }, [text, line]);
  scene.add(group);
  await display.flush();
  text.set({ text: 'a', x: 0.2 });
  line.points = [
    [1, 1],
    [5, 5],
  ];
  group.clip = { x: 0, y: 0, width: 9, height: 9 };
  expect(await display.flush()).toEqual({ writes: 0, busMicros: 0, damage: [] });
});

test('only nodes that touch a dirty region are drawn', async () => {
  const { display, scene } = await open();
  let draws = 0;
  const label = new Text({ text: '21.5' });
  scene.add(label, new Drawing({ x: 60, width: 9, height: 9, draw: () => draws++ }));
  await display.flush();
  label.text = '21.6';
  const { writes, busMicros } = await display.flush();
  expect(draws).toBe(1);
  expect(writes).toBeLessThanOrEqual(8);
  expect(busMicros).toBeCloseTo(writes * 3.2);
});

test('one flush is in flight, and the newest frame wins', async () => {
  const clock = new ManualClock();
  const panel = new VirtualPanel(emulate, { clock });
  const opening = Display.open({ module: st7565(), bus: panel, autoFlush: false });
  await clock.advance(1000);
  const display = await opening;
  const seen = [];
  panel.watch(() => seen.push(lit(panel.glass())));
  const node = dot(0, 0);
  display.scene.add(node);
  const flushes = [display.flush()];
  await clock.advance(0);
  for (node.x = 1; node.x < 50; node.x++) flushes.push(display.flush());
  await clock.advance(100);
  await Promise.all(flushes);
  expect(seen).toEqual([[[0, 0]], [[50, 0]]]);
});

test('changes flush by themselves at the capped rate, and then nothing ticks', async () => {
  const clock = new ManualClock();
  let flushes = 0;
  const { panel, scene } = await open({ autoFlush: true, maxFps: 10, clock, onFlush: () => flushes++ });
  const node = dot(0, 0);
  scene.add(node);
  for (let step = 0; step < 100; step++) {
    node.x = step;
    await clock.advance(10);
  }
  await clock.advance(1000);
  expect(flushes).toBe(11);
  expect([lit(panel.glass()), clock.pending]).toEqual([[[99, 0]], 0]);
});

test('a failed automatic flush is reported once and tried again', async () => {
  const [clock, errors] = [new ManualClock(), []];
  const { panel, scene } = await open({
    autoFlush: true,
    clock,
    onError: (error) => errors.push(error.code),
  });
  panel.failAfter(1);
  scene.add(dot(5, 5));
  await clock.advance(5000);
  expect([errors, lit(panel.glass())]).toEqual([['bus'], [[5, 5]]]);
});

test('a draw function that throws loses nothing', async () => {
  const { panel, display, scene } = await open();
  const broken = new Drawing({ x: 50, width: 5, height: 5, draw: () => JSON.parse('{') });
  scene.add(dot(1, 1), broken);
  await expect(display.flush()).rejects.toThrow(SyntaxError);
  broken.detach();
  await display.flush();
  expect(lit(panel.glass())).toEqual([[1, 1]]);
});

test('a raw bitmap is copied, and stays until the scene changes', async () => {
  const { panel, display, scene } = await open();
  const node = dot(1, 1);
  scene.add(node);
  const frame = render(dot(9, 9), display);
  const shown = display.show(frame);
  frame.set(20, 20);
  await shown;
  expect(lit(panel.glass())).toEqual([[9, 9]]);
  node.x = 2;
  await display.flush();
  expect(lit(panel.glass())).toEqual([[2, 1]]);
  await expect(display.show(new Bitmap(64, 64))).rejects.toThrow(
    'The frame is 64x64, but the display is 128x64.',
  );
});

test('invalidate shows dots that were changed in place', async () => {
  const { panel, display, scene } = await open();
  const sprite = new Sprite({ bitmap: new Bitmap(4, 4) });
  scene.add(sprite);
  await display.flush();
  sprite.bitmap.set(3, 3);
  sprite.invalidate();
  await display.flush();
  expect(lit(panel.glass())).toEqual([[3, 3]]);
});

test('contrast reaches the chip, or says why it cannot', async () => {
  const { panel, display } = await open();
  await display.setContrast(40);
  expect(panel.chip.registers.volume).toBe(40);
  await expect(display.setContrast(64)).rejects.toThrow(/0 to 63/);
  const other = await Display.open({ module: ks0108(), bus: new VirtualPanel(emulateKs0108) });
  await expect(other.setContrast(1)).rejects.toThrow(/potentiometer/);
});

test('close sends what an automatic flush still owes, and refuses more', async () => {
  const clock = new ManualClock();
  const { panel, display, scene } = await open({ autoFlush: true, clock });
  scene.add(dot(3, 3));
  await Promise.all([display.close(), display.close()]);
  scene.add(dot(4, 4));
  expect([lit(panel.glass()), clock.pending]).toEqual([[[3, 3]], 0]);
  await expect(display.flush()).rejects.toThrow('The display is closed.');
});

test('a wrong option is named, and the bus is closed', async () => {
  const bus = new VirtualPanel(emulate);
  await expect(Display.open({ module: st7565(), bus, rotation: 45 })).rejects.toThrow(
    /rotation must be one of 0, 90, 180, 270/,
  );
  await expect(bus.send()).rejects.toThrow(/closed/);
  await expect(Display.open({ module: st7565, bus })).rejects.toThrow(
    /calling one of a controller's profiles/,
  );
});
