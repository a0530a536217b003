import type { Display, InputSource } from '@dotglass/core';

/** A reading of the computer that a demo runs on. */
export interface Machine {
  readonly name: string;
  /** How busy each core has been since the last reading, from 0 to 1. */
  readonly cores: readonly number[];
  readonly usedBytes: number;
  readonly totalBytes: number;
  readonly uptimeSeconds: number;
}

/** What a demo is given. */
export interface Stage {
  readonly display: Display;
  readonly input: InputSource;
  /** Absent where the computer cannot be read, as in a browser. */
  readonly readMachine?: () => Machine;
}
