import { type Check, check } from '@dotglass/core';
import type { Batch, DriverContext } from '@dotglass/core/driver';
import type { Planner } from '../planner/index.js';
import type { St7920Profile } from '../profile.js';
import type { Registers } from '../registers.js';
import type { TextMemory } from '../text-memory.js';

/** What the operations work on. */
export interface Parts {
  readonly profile: St7920Profile;
  readonly context: DriverContext;
  readonly registers: Registers;
  readonly text: TextMemory;
  readonly planner: Planner;
  /** Appends what must end every batch: the cursor's place, and standby. */
  readonly settle: (batch: Batch) => void;
  /** Takes a turn on the bus, and settles. */
  readonly run: (fill: (batch: Batch) => void) => Promise<void>;
}

export const checkDirection: Check<'left' | 'right'> = check.oneOf('left', 'right');
