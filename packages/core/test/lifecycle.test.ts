import { findModule } from '@dotglass/cli/modules';
import { ManualClock, seededRandom, VirtualPanel } from '@dotglass/simulator';
import { expect, test, vi } from 'vitest';
import { Display, DotglassError, Drawing, limits, Rect, render, Text } from '../src/index.js';

/** A display on a bus that can be slowed, broken or hung through `wire`. */
async function open(options = {}, id = 'st7565', wiring = undefined) {
  const { module, emulate } = findModule(id);
  const [clock, errors, panel] = [new ManualClock(), [], new VirtualPanel(emulate, { wiring })];
  const wire = { millis: 0, dead: false, hung: false, sends: 0, closes: 0, busy: false };
  const bus = {
    connect: (chosen) => panel.connect(chosen),
    async send(batch) {
      expect(wire.busy).toBe(false);
      wire.sends++;
      wire.busy = true;
      try {
        if (wire.hung) await new Promise(() => {});
        if (wire.millis) await new Promise((resolve) => clock.after(wire.millis, resolve));
        if (wire.dead) throw new DotglassError('bus', 'The bus is dead.');
        return await panel.send(batch);
      } finally {
        wire.busy = false;
      }
    },
    close: () => (wire.closes++, wire.hung ? new Promise(() => {}) : panel.close()),
  };
  const display = await Display.open({
    module,
    bus,
    clock,
    onError: (error) => errors.push(error),
    ...options,
  });
  return { display, panel, clock, errors, wire };
}

const words = (text) => render(new Text({ text, scale: 2 }), { width: 128, height: 64 });

/** Follows a promise without awaiting it. */
function outcome(promise) {
  const result = { is: 'pending' };
  promise.then(
    () => (result.is = 'done'),
    (error) => (result.is = error.code ?? error.name),
  );
  return result;
}

test.each([true, false])('close sends what a failed write left owing (autoFlush: %s)', async (autoFlush) => {
  const { display, panel } = await open({ autoFlush });
  panel.failAfter(20);
  await expect(display.show(words('Owed'))).rejects.toThrow(/failed/);
  await display.close();
  expect(panel.glass()).toShow(words('Owed'));
});

test('close rejects if it cannot, and still releases the bus', async () => {
  const { display, wire } = await open();
  wire.dead = true;
  await expect(display.show(words('Owed'))).rejects.toThrow(/dead/);
  await expect(display.close()).rejects.toThrow(/dead/);
  expect(wire.closes).toBe(1);
});

test.each([true, false])(
  'a bus that never answers ends everything within 30 s (closing: %s)',
  async (closing) => {
    const { display, clock, wire } = await open({ repair: true });
    wire.hung = true;
    const calls = [display.show(words('Hung')), display.sleep(), ...(closing ? [display.close()] : [])].map(
      outcome,
    );
    await clock.advance(30_000);
    calls.push(outcome(display.flush()), outcome(display.close()));
    await clock.advance(0);
    expect(new Set(calls.map(({ is }) => is))).toEqual(new Set(['timeout']));
    expect([wire.sends, wire.closes, clock.pending]).toEqual([2, 1, 0]);
  },
);

test('a batch that is modelled to take minutes may take them', async () => {
  const { module, emulate } = findModule('st7565');
  const clock = new ManualClock();
  const bus = new VirtualPanel(emulate, {
    clock,
    costs: { writeMicros: 100_000, switchMicros: 0, selectMicros: 0 },
  });
  const opening = outcome(Display.open({ module, bus, clock }));
  await clock.advance(120_000);
  expect(opening.is).toBe('done');
});

test('on a slow bus the newest picture and the newest contrast win', async () => {
  const { display, panel, clock, wire } = await open();
  wire.millis = 200;
  const calls = [];
  for (let step = 0; step < 300; step++) {
    calls.push(outcome(display.show(words(String(step)))), outcome(display.setContrast(step % 64)));
    await clock.advance(10);
    if (step === 150) expect(panel.chip.registers.volume).not.toBe(0x11);
  }
  await clock.advance(600);
  expect(panel.glass()).toShow(words('299'));
  expect([panel.chip.registers.volume, calls.every(({ is }) => is === 'done')]).toEqual([299 % 64, true]);
});

test('other operations are refused past their limit', async () => {
  const { display } = await open();
  const queued = Array.from({ length: limits.queuedOperations }, () => display.chip.nop());
  const closing = [display.chip.nop(), display.close()].map(outcome);
  await Promise.all([...queued, display.close()]);
  expect(closing.map(({ is }) => is)).toEqual(['limit', 'done']);
});

test('an animation on a dead bus backs off, and each outage is reported once', async () => {
  const { display, panel, clock, errors, wire } = await open({ repair: true });
  const label = new Text({ scale: 2 });
  display.scene.add(label);
  for (const outages of [1, 2]) {
    Object.assign(wire, { dead: true, sends: 0 });
    for (let frame = 0; frame < 600; frame++) {
      label.text = String(frame);
      await clock.advance(100);
    }
    expect([errors.length, wire.sends < 40, clock.pending]).toEqual([outages, true, 0]);
    wire.dead = false;
    await clock.advance(5000);
    expect(panel.glass()).toShow(words('599'));
  }
});

test('a node that throws is reported once, and the rest goes on', async () => {
  const { display, panel, clock, errors } = await open();
  let broken = true;
  const label = new Text({ scale: 2 });
  const draw = (painter) => (broken ? JSON.parse('{') : painter.dot(3, 60));
  display.scene.add(new Drawing({ width: 128, height: 64, draw }), label);
  for (const text of ['One', 'Two']) {
    label.text = text;
    await clock.advance(100);
    expect(panel.glass()).toShow(words(text));
  }
  expect([errors.length, clock.pending]).toEqual([1, 0]);
  await expect(display.flush()).rejects.toThrow(SyntaxError);
  broken = false;
  await display.flush();
  expect(panel.glass().get(3, 60)).toBe(true);
});

test('an onError that throws does not end repair', async () => {
  const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
  const { display, panel, clock, wire } = await open({
    repair: true,
    autoFlush: false,
    onError: () => JSON.parse('{'),
  });
  await display.show(words('Heal'));
  wire.dead = true;
  await clock.advance(3000);
  wire.dead = false;
  await clock.advance(5000);
  panel.chip.powerOn(() => 0x55);
  await clock.advance(12_000);
  expect(panel.glass()).toShow(words('Heal'));
  expect(logged).toHaveBeenCalledOnce();
  logged.mockRestore();
});

test.each([
  [{ switchMicros: 0, selectMicros: 0 }, 'writeMicros'],
  [{ writeMicros: 0, switchMicros: 0, selectMicros: 0 }, 'writeMicros'],
  [{ writeMicros: 1, switchMicros: -1, selectMicros: 0 }, 'switchMicros'],
  [{ writeMicros: 1, switchMicros: 0, selectMicros: NaN }, 'selectMicros'],
])('the costs %j are refused', async (costs, name) => {
  const { module, emulate } = findModule('t6963c');
  const bus = new VirtualPanel(emulate, { costs });
  await expect(Display.open({ module, bus })).rejects.toMatchObject({
    code: 'bad-value',
    message: expect.stringContaining(name),
  });
  await expect(bus.send()).rejects.toThrow(/closed/);
});

test.each([
  ['setReverseLine', (chip) => chip.setReverseLine(1, true)],
  ['shiftText', (chip) => chip.shiftText('left')],
  ['home', (chip) => chip.home()],
])('a failed %s ends as if it had worked, whether or not its command arrived', async (_, act) => {
  const glassAfter = async (writes) => {
    const { display, panel } = await open({ autoFlush: false }, 'st7920');
    await display.chip.writeText({ column: 6, row: 1 }, 'Hi');
    await display.chip.shiftText('right');
    await display.chip.setCursor({ column: 0, row: 0 });
    panel.failAfter(writes);
    await act(display.chip).catch(() => {});
    // The first try to put it right fails too.
    panel.failAfter(3);
    await display.flush().catch(() => {});
    panel.heal();
    await display.flush();
    return panel.glass();
  };
  for (const writes of [0, 1, 2, 3]) expect(await glassAfter(writes)).toShow(await glassAfter(99));
});

test.each([['ks0108'], ['st7565'], ['st7920', '4-bit'], ['st7920'], ['t6963c']])(
  'on a %s %s, whatever races, every promise settles and the glass ends right',
  async (id, wiring) => {
    for (let seed = 1; seed <= (process.env.DOTGLASS_LONG ? 300 : 15); seed++) {
      const random = seededRandom(seed);
      const below = (limit) => Math.floor(random() * limit);
      const { display, panel, clock, wire } = await open(
        { repair: [true, 0.2, false][seed % 3] },
        id,
        wiring,
      );
      const box = new Rect({ width: 30, height: 20 });
      display.scene.add(box);
      let raw;
      const operations = {
        ks0108: () => display.chip.setStartLine(0, below(64)),
        st7565: () => (below(2) ? display.setContrast(below(64)) : display.chip.setStartLine(below(64))),
        st7920: () => display.chip.setStartRow(below(64)),
        t6963c: () => display.chip.writeRam(below(4000), [255, 255]),
      };
      const actions = [
        () => display.flush(),
        () => display.show((raw = words(`${seed}\n${below(999)}`))),
        () => ((raw = undefined), (box.x = (box.x + 1 + below(50)) % 98)),
        operations[id],
        () => (below(2) ? display.sleep() : display.wake()),
        () => (below(2) ? display.restart() : display.repair()),
        () => panel.failAfter(below(300)),
        () => (wire.dead = below(3) === 0),
        () => (wire.millis = below(2) * below(80)),
      ];
      const calls = [];
      for (let step = 0; step < 50; step++) {
        const result = actions[below(actions.length)]();
        if (result instanceof Promise) calls.push(outcome(result));
        if (below(2)) await clock.advance(below(4) ? below(40) : 1500);
      }
      const ending = ['healthy', 'healthy', 'healthy', 'dead', 'hung'][seed % 5];
      panel.heal();
      Object.assign(wire, { dead: ending === 'dead', hung: ending === 'hung' });
      calls.push(outcome(display.sleep()), outcome(display.wake()), outcome(display.flush()));
      const closing = outcome(display.close());
      await clock.advance(35_000);
      expect(
        calls.map(({ is }) => is).filter((is) => !['done', 'bus', 'timeout', 'closed'].includes(is)),
        `seed ${seed}`,
      ).toEqual([]);
      expect([closing.is, wire.closes, clock.pending], `seed ${seed}`).toEqual([
        { healthy: 'done', dead: 'bus', hung: 'timeout' }[ending],
        1,
        0,
      ]);
      if (ending === 'healthy')
        expect(panel.glass(), `seed ${seed}`).toShow(raw ?? render(display.scene, display));
    }
  },
);
