import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Bitmap, defaultFont, lazyFont, measureText, render, sheetFont, Text } from '../src/index.js';

const drawn = (text, options) => String(render(new Text({ text, ...options })));
const BOX = drawn('\u{10ff00}');
const range = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, index) => String.fromCodePoint(from + index));
const fontOf = (pictures, ascent = 1) =>
  lazyFont(
    { ascent, descent: 0 },
    new Map(Object.entries(pictures).map(([key, value]) => [key.codePointAt(0), value])),
    (picture) => {
      const bitmap = Bitmap.parse(picture);
      return { bitmap, left: 0, top: bitmap.height, advance: 4 };
    },
  );

test('the packed font is what its sheets show', () => {
  const folder = new URL('../font/', import.meta.url);
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.txt'))) {
    const sheet = readFileSync(new URL(name, folder), 'utf8').replaceAll('◌', '');
    const font = sheetFont({ ascent: 7, descent: 1, space: 6, sheet });
    for (const code of font.codePoints()) expect(defaultFont.glyph(code)).toEqual(font.glyph(code));
  }
});

test('every letter of Europe has a glyph, and none looks like its base letter or its other case', () => {
  const letters = [
    ...range(0xc0, 0x17f),
    ...range(0x218, 0x21b),
    ...range(0x386, 0x3ce),
    ...range(0x400, 0x45f),
    'Ґ',
    'ґ',
  ];
  for (const letter of letters.filter((each) => /\p{L}/u.test(each))) {
    expect(defaultFont.glyph(letter.codePointAt(0)), letter).toBeDefined();
    const [base] = letter.normalize('NFD');
    if (base !== letter) expect(drawn(letter), letter).not.toBe(drawn(base));
  }
});

test('all that Intl prints in European locales can be drawn', () => {
  let text = '';
  for (const locale of 'az be bg cs de-CH el et fi fr hu is lt lv mk mt nb pl pt ro ru sr sv tr uk'.split(
    ' ',
  )) {
    const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'full', timeStyle: 'long' });
    for (let month = 0; month < 12; month++) text += dates.format(new Date(2026, month, month + 1));
    for (const unit of ['celsius', 'liter', 'kilometer-per-hour', 'microsecond', 'percent', 'hectare'])
      text += new Intl.NumberFormat(locale, { style: 'unit', unit }).format(-12345.5);
    for (const currency of ['EUR', 'RUB', 'UAH', 'TRY', 'AZN'])
      text += new Intl.NumberFormat(locale, { style: 'currency', currency }).formatRange(Infinity, Infinity);
  }
  expect([...new Set(text)].filter((character) => drawn(character) === BOX)).toEqual([]);
});

test.each([
  ['a’', "a'"],
  ['a\u202fa', 'a a'],
  ['a‑a', 'a-a'],
  ['ａª', 'aa'],
  ['ậ', 'a'],
  ['\x1b[1;31ma\x1b[0m\x1b]0;title\x07\x1b(B', 'a'],
  ['a\ta', `a${' '.repeat(7)}a`],
])('%j is drawn as %j', (text, plain) => {
  const font = fontOf({ a: '###', "'": '#', '-': '##', ' ': '' });
  expect(drawn(text, { font })).toBe(drawn(plain, { font }));
});

test.each(['right', 'center'])('a number aligned %s stays put when it ends in 1', (align) => {
  const font = fontOf({ 0: '###', 1: '.#' });
  const start = (text) =>
    String(render(new Text({ text, font, align, width: 12 }), { width: 12, height: 1 })).indexOf('#');
  expect(start('01')).toBe(start('00'));
});

test('a mark sits on its base, clear of it, and takes no room', () => {
  const font = fontOf({ x: '### ###', X: '### ### ### ###', '\u0307': '# . . .' }, 4);
  const show = (text) => render(new Text({ text, font, y: 2 }), { width: 7, height: 6 });
  expect(show('x\u0307X\u0307')).toShow('.....#. ....... .#..### ....### ###.### ###.###');
});

test('a taller fallback makes only its own line taller', () => {
  const font = [fontOf({ a: '#' }), fontOf({ 中: '# # #' }, 3)];
  expect(render(new Text({ text: 'a\na中\na', font }))).toShow('#.... ....# ....# #...# #....');
});

test('ideographs wrap between them, and no line starts with closing punctuation', () => {
  const font = fontOf({ a: '#..', 中: '###', '。': '.#.', '「': '..#', '!': '##.', ' ': '' });
  const wrapped = (text) => drawn(text, { font, wrap: true, width: 11 });
  expect(wrapped('a 中中中')).toBe(drawn('a 中\n中中', { font }));
  expect(wrapped('中中中。')).toBe(drawn('中中\n中。', { font }));
  expect(wrapped('中中「中')).toBe(drawn('中中\n「中', { font }));
  expect(wrapped('a a !')).toBe(drawn('a\na !', { font }));
  expect(measureText('a a\u202fa', { font, wrap: true, width: 15 }).width).toBe(11);
});
