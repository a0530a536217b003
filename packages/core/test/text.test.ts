import { expect, test } from 'vitest';
import { defaultFont, measureText, render, sheetFont, Text } from '../src/index.js';

const font = sheetFont({ ascent: 1, descent: 0, space: 2, sheet: 'a b .\n# ## #' });
const other = sheetFont({ ascent: 1, descent: 0, space: 2, sheet: 'a 😀\n### #.#' });
const show = (options, width) =>
  render(
    new Text({ font, ...options }),
    width && { width, height: new Text({ font, ...options }).size.height },
  );

test('the default font has ASCII, Latin-1, the euro, omega and arrows', () => {
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
  const wanted = [
    ...range(0x20, 0x7e),
    ...range(0xa0, 0xff).filter((code) => code !== 0xad),
    0x20ac,
    0x3a9,
    ...range(0x2190, 0x2195),
  ];
  expect(wanted.filter((code) => defaultFont.glyph(code)?.advance !== 6)).toEqual([]);
  expect(new Set(wanted.map((code) => String(defaultFont.glyph(code).bitmap))).size).toBeGreaterThan(
    wanted.length - 6,
  );
});

test('a degree sign is one glyph', () => {
  expect(render(new Text({ text: '°C' }))).toShow(`
    .##....###.
    #..#..#...#
    #..#..#....
    .##...#....
    ......#....
    ......#...#
    .......###.
    ...........
  `);
});

test('later fonts supply what earlier ones lack, by code point', () => {
  expect(show({ text: 'a😀', font: [font, other] })).toShow('#.#.#');
});

test('a missing character shows as a box', () => {
  expect(render(new Text({ text: '漢' }))).toShow('##### #...# #...# #...# #...# #...# #####');
});

test('a decomposed accent and the ohm sign find their glyphs', () => {
  expect(render(new Text({ text: 'e\u0301\u2126\u00ad' }))).toShow(render(new Text({ text: 'éΩ' })));
});

test('text aligns within a width, or around its origin', () => {
  expect(show({ text: 'b', width: 6, align: 'right' }, 6)).toShow('....##');
  expect(show({ text: 'b', width: 6, align: 'center' }, 6)).toShow('..##..');
  expect(show({ text: 'b', x: 4, align: 'right' }, 6)).toShow('..##..');
});

test('lines wrap at spaces, within long words, and at any line end', () => {
  expect(show({ text: 'aa b  bbb\r\na', width: 6, wrap: true }, 6)).toShow(
    '#.#... ##.... ##.##. ##.... #.....',
  );
});

test('an ellipsis marks what width or maxLines cuts', () => {
  expect(show({ text: 'bbbb', width: 9, ellipsis: true }, 9)).toShow('##.#.#.#.');
  expect(show({ text: 'b\nb', maxLines: 1, ellipsis: true }, 9)).toShow('##.#.#.#.');
  expect(show({ text: 'bbb', width: 8, ellipsis: true }, 8)).toShow('##.##.##');
});

test('scaling and measuring agree', () => {
  expect(show({ text: 'ab', scale: 2 })).toShow('##..#### ##..####');
  expect(measureText('ab\na', { font, scale: 2, lineGap: 1 })).toEqual({ width: 8, height: 5, lines: 2 });
});

test('a ragged font sheet names its block', () => {
  expect(() => sheetFont({ ascent: 2, descent: 0, space: 1, sheet: 'x y\n# #\n#' })).toThrow(
    /"x y" needs 2 rows of 2/,
  );
});
