import { checkConformance } from '@dotglass/testing';
import { expect, test } from 'vitest';
import { emulate } from '../src/emulator/index.js';
import { st7567, uc1701 } from '../src/index.js';

test.each([st7567, uc1701])('%o conforms', async (create) => {
  expect(await checkConformance({ module: create(), emulate, rounds: 1 })).toContain('legal timing');
});

test("a UC1701's own commands take their operands, and an ST7567 has no sixfold booster", () => {
  const chip = emulate(uc1701());
  for (const code of [0xfa, 0xaf, 0xad, 0xaf]) chip.command(code);
  expect(chip.registers.on).toBe(false);
  expect(() => st7567({ booster: 6 })).toThrow('booster');
});
