import { check, DotglassError } from '@dotglass/core';
import type { Batch } from '@dotglass/core/driver';
import { DOT_SHIFT } from '../commands.js';
import type { Parts } from './parts.js';
import { checkDirection } from './parts.js';
import type { EzOperations } from './types.js';

const checkPage = check.oneOf(0, 1);
const checkPages = check.optional(
  check.record<{ shown: number; written: number }>({ shown: checkPage, written: checkPage }),
);

export function createEzOperations({ profile, registers, text, planner, run }: Parts): EzOperations {
  const runOnEz = (fill: (batch: Batch) => void): Promise<void> => {
    if (profile.ezExtensions) return run(fill);
    throw new DotglassError(
      'unsupported',
      `This instruction is the NHD-12864EZ's own, and the ${profile.part} does not have it.`,
    );
  };
  return {
    async setSleep(asleep): Promise<void> {
      check.flag(asleep, 'asleep');
      await runOnEz((batch) => Object.assign(registers, { asleep }).sendSleepAndPage(batch));
    },

    async setPages(given): Promise<void> {
      const pages = checkPages(given, 'pages');
      await runOnEz((batch) => {
        const splitsOrJoins = !registers.pages !== !pages;
        planner.dispelDoubt(batch);
        registers.pages = pages;
        registers.sendGraphics(batch);
        registers.sendSleepAndPage(batch);
        // Swapping pages must leave both as they are: that is what they are for.
        if (splitsOrJoins) planner.show(batch);
        else planner.noteOverwritten();
      });
    },

    async shiftByDot(direction, line): Promise<void> {
      const right = checkDirection(direction, 'The direction') === 'right';
      check.optional(check.integer(0, 3))(line, 'The line');
      await runOnEz((batch) => {
        registers.extend(batch, DOT_SHIFT | (line === undefined ? 0 : 8 | line) | (right ? 4 : 0));
        text.noteShift(batch, right ? -1 : 1, line);
      });
    },

    async writeIcons(address, values): Promise<void> {
      check.integer(0, 15)(address, 'The address');
      const words = check.list(check.integer(0, 0xffff), 1, 16 - address)(values, 'words');
      await runOnEz((batch) => text.write(batch, 'icons', address, words));
    },
  };
}
