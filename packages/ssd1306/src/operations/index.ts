import { check } from '@dotglass/core';
import type { DriverContext } from '@dotglass/core/driver';
import type { Registers } from '../registers.js';

/** The family's instructions, as `display.chip`. Brightness is `display.setContrast`. */
export interface Ssd1306Operations {
  /** Swaps lit and dark in the chip, with no repaint. */
  setInverse(inverse: boolean): Promise<void>;
  /** Lights every dot, whatever RAM holds. */
  setAllDots(lit: boolean): Promise<void>;
}

export function createOperations(registers: Registers, { run }: DriverContext): Ssd1306Operations {
  const change = async (changes: Partial<Registers>): Promise<void> =>
    void (await run((batch) => Object.assign(registers, changes).sendModes(batch)));
  return {
    setInverse: async (inverse) => change({ inverse: check.flag(inverse, 'inverse') }),
    setAllDots: async (lit) => change({ allDots: check.flag(lit, 'lit') }),
  };
}
