// What does not fit must scroll, wrap or show that it is cut.
import { Bitmap, render, Text } from '@dotglass/core';
import { expect, test } from 'vitest';
import * as w from '../src/index.js';
import { part, shows, stage } from './rig.js';

const LINES = Array.from({ length: 12 }, (_, line) => `Line ${line + 10}`);

/** The texts that the glass shows at any time, as `input` is given again and again. */
async function seenWhile(press, input, texts, times = 30) {
  const seen = new Set();
  for (let step = 0; step < times; step++) {
    const glass = await press(step ? input : '');
    for (const text of texts) if (!seen.has(text) && shows(glass, text)) seen.add(text);
  }
  return texts.filter((text) => seen.has(text));
}

test.each([
  [128, 64, 0],
  [128, 32, 0],
  [128, 64, 90],
])(
  'on %ix%i turned %i, a dialog can show all its text and all its buttons, and nothing behind it',
  async (width, height, rotation) => {
    const { ui, press, display } = await stage(new w.List({ items: Array(20).fill('#'.repeat(30)) }), {
      width,
      height,
    });
    display.rotation = rotation;
    const buttons = ['Discard', 'Keep all', 'Cancel'];
    const answer = ui.ask({ title: 'Notes', text: LINES.join('\n'), buttons });
    const scene = async (input) => (await press(input)) && render(display.scene, display);
    expect(shows(await scene(), '#')).toBe(false);
    expect(await seenWhile(scene, 'next', [...LINES, ...buttons], 16)).toEqual([...LINES, ...buttons]);
    await press('back');
    expect(await answer).toBeUndefined();
  },
);

test('a scroll view stops at each control, shows all between, and lets the focus out', async () => {
  const [inner, below] = [new w.Button({ text: 'Inner' }), new w.Button({ text: 'Below' })];
  const label = (lines) => new w.Label({ text: lines.join('\n') });
  const view = new w.ScrollView({}, [label(LINES.slice(0, 6)), inner, label(LINES.slice(6))]);
  const { ui, press } = await stage(new w.Column({}, [view, below]), { height: 40 });
  const visits = [];
  const watching = async (input) => {
    const glass = await press(input);
    if (visits.at(-1) !== ui.focused) visits.push(ui.focused);
    return glass;
  };
  expect(await seenWhile(watching, 'next', LINES, 12)).toEqual(LINES);
  expect(visits).toEqual([view, inner, view, below]);
});

test('a grid of 20 buttons scrolls, and each can be read', async () => {
  const texts = Array.from({ length: 20 }, (_, index) => `Key ${index + 10}`);
  const { press } = await stage(
    new w.Grid(
      {},
      texts.map((text) => new w.Button({ text })),
    ),
  );
  expect(await seenWhile(press, 'next', texts, 20)).toEqual(texts);
});

test('a log scrolls within one tall line', async () => {
  const log = new w.Log();
  const { press } = await stage(log, { width: 48, height: 24 });
  log.append(LINES.join(' '));
  expect(await seenWhile(press, 'previous', LINES, 12)).toEqual(LINES);
});

test('a long selected row slides to its end, and only while it has the focus', async () => {
  const { clock, press } = await stage(
    new w.List({ items: ['A title that is too long to be Finished', 'Short'] }),
  );
  expect(shows(await press(), 'Finished')).toBe(false);
  await clock.advance(6600);
  expect(shows(await press(), 'Finished')).toBe(true);
  await press('next');
  expect(clock.pending).toBe(0);
});

test.each([
  [
    'a reading keeps its sign',
    () => new w.Digits({ text: '-1013.25', unit: 'hPa' }),
    76,
    ['-1013.25', 'hPa'],
  ],
  ['a reading that cannot fit is cut at its end', () => new w.Digits({ text: '-1013.25' }), 30, ['-101…']],
  [
    'a long option leaves its label',
    () => new w.Menu({ items: [{ label: 'Mode', options: ['x'.repeat(40)], selected: 0 }] }),
    128,
    ['Mode', 'x…'],
  ],
  [
    'labels in a row share it',
    () => new w.Row({}, [new w.Label({ text: 'y'.repeat(40) }), new w.Label({ text: 'End' })]),
    128,
    ['y…', 'End'],
  ],
  ['a label that is too tall ends in an ellipsis', () => new w.Label({ text: 'a\nb\nc\nd' }), 128, ['b…']],
  ['an empty list says so', () => new w.List({ empty: 'No files' }), 128, ['No files']],
])('%s', (_, make, width, texts) => {
  const picture = w.renderWidget(make(), { width, height: 18 });
  expect(texts.filter((text) => shows(picture, text))).toEqual(texts);
});

test('a bar of three dots shows its progress', () => {
  expect(w.renderWidget(new w.ProgressBar({ value: 50 }), { width: 8, height: 3 })).toShow(
    '####.... ####.#.# ####....',
  );
});

test('a missing reading leaves a gap in a chart', () => {
  const chart = new w.LineChart({ values: [1, 1, NaN, 1, 1], min: 0, max: 1, labels: false });
  expect(part(w.renderWidget(chart, { width: 11, height: 6 }), 2, 0, 9, 1)).toShow('###...###');
});

test("a table's numbers line up at the right, under their heading", () => {
  const table = new w.Table({
    columns: [{ title: 'At' }, { title: 'C', decimals: 1 }],
    rows: [
      ['a', 7],
      ['b', -12.34],
      ['c', NaN],
    ],
  });
  const picture = w.renderWidget(table, { width: 64, height: 37, inputs: ['next', 'next'] });
  const expected = render(new Text({ x: 62, text: '7.0\n-12.3', align: 'right', lineGap: 1 }), {
    width: 64,
    height: 17,
  });
  expect(part(picture, 20, 11, 44, 17)).toShow(part(expected, 20, 0, 44, 17));
  expect(shows(picture, '--')).toBe(true);
});

test('a list takes a renderer of its own', () => {
  const drawRow = (painter, index, { height }) => painter.fill(1, 1, index + 1, height - 2);
  const list = new w.List({ items: ['a', 'b'], rowHeight: 3, drawRow });
  expect(w.renderWidget(list, { width: 5, height: 6 })).toShow(
    Bitmap.parse('.###. #.### .###. ..... .##.. .....'),
  );
});
