import { checkConformance } from '@dotglass/testing';
import { expect, test } from 'vitest';
import { emulate } from '../src/emulator/index.js';
import { ks0108, nhd12864az, nhd12864wgB } from '../src/index.js';

test.each([
  ['NHD-12864AZ', nhd12864az(), 3],
  ['NHD-12864WG-B', nhd12864wgB(), 1],
  ['192x64', ks0108({ width: 192, selects: 'active-low' }), 1],
  [
    '192x64 with encoded selects',
    ks0108({
      width: 192,
      selects: [
        [0, 0],
        [1, 0],
        [0, 1],
      ],
    }),
    1,
  ],
  ['cautious 128x32', ks0108({ height: 32, broadcast: false, columnWraps: false, overlapBusy: false }), 1],
])('%s conforms', async (_, module, rounds) => {
  expect(
    await checkConformance({ module, emulate, rounds: process.env.DOTGLASS_LONG ? rounds : 1 }),
  ).toHaveLength(11);
});

test('a wrong profile is refused by name', () => {
  expect(() => ks0108({ width: 100 })).toThrow('ks0108.width must be one of 64, 128, 192, not 100.');
  expect(() => ks0108({ selects: [[1, 0]] })).toThrow(/2 different rows/);
  expect(() => nhd12864az({ timing: { busy: 1 } })).toThrow(/timing has no field "busy"/);
});
