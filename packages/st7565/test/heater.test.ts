import { ManualClock } from '@dotglass/simulator';
import { expect, test } from 'vitest';
import { Heater } from '../src/index.js';

function rig() {
  const state = { on: undefined, read: () => 20, errors: [] };
  const clock = new ManualClock();
  const heater = new Heater({
    power: { set: (on) => (state.on = on) },
    read: () => state.read(),
    clock,
    onError: (error) => state.errors.push(error),
  });
  const after = async (read, millis = 1000) => {
    state.read = read;
    await clock.advance(millis);
    return state.on;
  };
  return { state, clock, heater, after };
}

test('it is on below -20 °C, and stays on up to -15', async () => {
  const { after } = rig();
  const states = [];
  for (const celsius of [-19, -20.1, -17, -15, -14.9, -19]) states.push(await after(() => celsius));
  expect(states).toEqual([false, true, true, true, false, false]);
});

test.each([
  ['throws', () => JSON.parse('{'), 1000],
  ['rejects', () => Promise.reject(new Error('gone')), 1000],
  ['gives NaN', () => NaN, 1000],
  ['gives nothing', () => null, 1000],
  ["gives a broken sensor's -127", () => -127, 1000],
  ['gives an old value', () => ({ celsius: -30, ageMillis: 9000 }), 1000],
  ['never answers', () => new Promise(() => {}), 5000],
])('when the source %s, it goes off, says so once, and comes back', async (_, read, millis) => {
  const { after, state } = rig();
  expect([
    await after(() => -30),
    await after(read, millis),
    await after(read, 20_000),
    await after(() => -30),
  ]).toEqual([true, false, false, true]);
  expect(state.errors).toHaveLength(1);
});

test('closing turns it off, whatever reading is still on its way', async () => {
  const { after, heater, clock, state } = rig();
  await after(() => -30);
  await after(() => new Promise((resolve) => clock.after(500, () => resolve(-30))));
  heater.close();
  await clock.advance(10_000);
  expect([state.on, heater.on, clock.pending]).toEqual([false, false, 0]);
});

test("a threshold below the datasheet's is refused", () => {
  expect(() => new Heater({ power: { set() {} }, read: () => 0, onBelowCelsius: -25 })).toThrow(
    /onBelowCelsius must be a finite number from -20/,
  );
});

test('a slow old reading does not undo newer ones', async () => {
  const { after, clock } = rig();
  await after(() => new Promise((resolve) => clock.after(2500, () => resolve(-30))));
  const states = [];
  for (let step = 0; step < 16; step++) states.push(await after(() => 10, 250));
  expect(states).not.toContain(true);
  expect(await after(() => ({ celsius: -30, ageMillis: 3000 }))).toBe(false);
});

/** A heater that is cold until told otherwise, on a switch whose every call goes through `set`. */
function onSwitch(set) {
  const state = { line: false, celsius: -30, errors: [], clock: new ManualClock() };
  const power = { set: (on) => set(on, () => (state.line = on), state) };
  const onError = (error) => state.errors.push(error);
  state.heater = new Heater({ power, read: () => state.celsius, clock: state.clock, onError });
  return state;
}

test.each([
  ['rejects', () => Promise.reject(new Error('stuck'))],
  ['throws', () => JSON.parse('{')],
])(
  'when the switch %s, the heater says that it is on, and keeps trying even once closed',
  async (_, fail) => {
    const state = onSwitch((_on, apply, { stuck }) => (stuck ? fail() : void apply()));
    await state.clock.advance(1000);
    Object.assign(state, { stuck: true, celsius: 10 });
    await state.clock.advance(5000);
    expect([state.line, state.heater.on, state.errors.length]).toEqual([true, true, 1]);
    state.heater.close();
    state.stuck = false;
    await state.clock.advance(1000);
    expect([state.line, state.heater.on]).toEqual([false, false]);
  },
);

test('an "on" that lands after closing is turned off again', async () => {
  const state = onSwitch(
    (on, apply, { clock }) => new Promise((resolve) => clock.after(on ? 800 : 0, () => resolve(apply()))),
  );
  await state.clock.advance(100);
  state.heater.close();
  await state.clock.advance(100);
  expect(state.heater.on).toBe(true);
  await state.clock.advance(1000);
  expect([state.line, state.heater.on]).toEqual([false, false]);
});
