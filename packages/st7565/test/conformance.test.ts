import { checkConformance } from '@dotglass/testing';
import { expect, test } from 'vitest';
import { emulate } from '../src/emulator/index.js';
import { nhdC12864a1z, st7565 } from '../src/index.js';

test.each([
  ['NHD-C12864A1Z', nhdC12864a1z(), 3],
  ['128x32', st7565({ height: 32 }), 2],
  ['132x64', st7565({ width: 132 }), 1],
  [
    'flipped, with an offset and lone nibbles',
    st7565({ flipColumns: true, flipRows: false, columnOffset: 1, loneNibble: true }),
    2,
  ],
  ['with no start-line wrap', st7565({ startLineWraps: false }), 1],
])('%s conforms', async (_, module, rounds) => {
  expect(
    await checkConformance({ module, emulate, rounds: process.env.DOTGLASS_LONG ? rounds : 1 }),
  ).toHaveLength(11);
});

test('a wrong profile is refused by name', () => {
  expect(() => st7565({ columnOffset: 5 })).toThrow(/columnOffset plus width must be at most 132/);
  expect(() => st7565({ contrast: 64 })).toThrow(/contrast must be a whole number from 0 to 63/);
});
