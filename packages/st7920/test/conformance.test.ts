import { checkConformance } from '@dotglass/testing';
import { expect, test } from 'vitest';
import { emulate } from '../src/emulator/index.js';
import { nhd12864ez, st7920 } from '../src/index.js';

test.each([
  ['NHD-12864EZ', nhd12864ez(), 2],
  ['144x32', st7920({ width: 144, height: 32 }), 1],
  ['192x32', st7920({ width: 192, height: 32 }), 1],
  ['256x32', st7920({ width: 256, height: 32 }), 1],
  ['double buffered', st7920({ doubleBuffer: true }), 1],
])('%s conforms', async (_, module, rounds) => {
  expect(
    await checkConformance({ module, emulate, rounds: process.env.DOTGLASS_LONG ? rounds : 1 }),
  ).toHaveLength(11);
});

test('a wrong profile is refused by name', () => {
  expect(() => st7920({ width: 144 })).toThrow(/up to 128 at 64/);
});
