import { checkConformance } from '@dotglass/testing';
import { expect, test } from 'vitest';
import { emulate } from '../src/emulator/index.js';
import { nhd12864wgF, t6963c } from '../src/index.js';

const VARIANTS = [
  ['NHD-12864WG-F', nhd12864wgF(), 3],
  ['6 dots a byte', t6963c({ dotsPerByte: 6 }), 1],
  ['240x64', t6963c({ width: 240 }), 1],
  ['240x128', t6963c({ width: 240, height: 128 }), 1],
  ['240x128 at 6 dots a byte', t6963c({ width: 240, height: 128, dotsPerByte: 6 }), 1],
  ['100x60, with no tile cache', t6963c({ width: 100, height: 60, tileCache: false }), 1],
  ['double buffered', t6963c({ doubleBuffer: true }), 1],
];

test.each(process.env.DOTGLASS_LONG ? VARIANTS : VARIANTS.slice(0, 2))(
  '%s conforms',
  async (_, module, rounds) => {
    expect(
      await checkConformance({ module, emulate, rounds: process.env.DOTGLASS_LONG ? rounds : 1 }),
    ).toHaveLength(11);
  },
);

test('a wrong profile is refused by name', () => {
  expect(() => t6963c({ width: 240, height: 128, doubleBuffer: true })).toThrow(
    /double buffered, needs 10208 bytes of RAM/,
  );
  expect(() => t6963c({ width: 240, dotsPerByte: 6, columns: 32 })).toThrow(
    /32 columns of 6 dots do not cover/,
  );
});
