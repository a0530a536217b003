import { check } from '@dotglass/core';
import { type Batch, type DriverContext, runReading } from '@dotglass/core/driver';
import { CHIP_COLUMNS, STATUS_BUSY, STATUS_OFF, STATUS_RESET } from '../commands.js';
import type { Planner } from '../planner/index.js';
import {
  address,
  appendRead,
  appendSelfTest,
  judgeSelfTest,
  type Ks0108Fault,
  type Ks0108Place,
} from './self-test.js';

export type { Ks0108Fault, Ks0108Place };

/** What a chip says of itself. */
export interface Ks0108Status {
  readonly busy: boolean;
  readonly on: boolean;
  readonly resetting: boolean;
}

/** The KS0108's instructions, as `display.chip`. Chips are counted from 0 at the left. */
export interface Ks0108Operations {
  /** Needs the read line. */
  readStatus(chip: number): Promise<Ks0108Status>;
  /** Reads bytes of one page. Needs the read line. */
  readRam(place: Ks0108Place, count: number): Promise<Uint8Array>;
  /** Writes bytes of one page. They stay until the next flush. */
  writeRam(place: Ks0108Place, bytes: ArrayLike<number>): Promise<void>;
  /** Shows a RAM row (0-63) at the top of one chip's columns, until the next flush. */
  setStartLine(chip: number, line: number): Promise<void>;
  /** Writes patterns to all RAM, reads them back, and restores the picture. Resolves to the bytes that were wrong. Needs the read line. */
  selfTest(): Promise<Ks0108Fault[]>;
}

export function createOperations(planner: Planner, context: DriverContext): Ks0108Operations {
  const checkChip = check.integer(0, planner.chips.length - 1);
  const checkPlace = check.record<Ks0108Place>({
    chip: checkChip,
    page: check.integer(0, 7),
    column: check.integer(0, CHIP_COLUMNS - 1),
  });
  return {
    async readStatus(chip): Promise<Ks0108Status> {
      checkChip(chip, 'The chip');
      const [status] = await runReading(context, (batch) => {
        planner.select(batch, 1 << chip);
        batch.read('status');
      });
      return {
        busy: (status & STATUS_BUSY) !== 0,
        on: (status & STATUS_OFF) === 0,
        resetting: (status & STATUS_RESET) !== 0,
      };
    },

    async readRam(given, count): Promise<Uint8Array> {
      const place = checkPlace(given, 'place');
      check.integer(1, CHIP_COLUMNS - place.column)(count, 'The count');
      return (await runReading(context, (batch) => appendRead(batch, planner, place, count))).slice(1);
    },

    async writeRam(given, values): Promise<void> {
      const place = checkPlace(given, 'place');
      const bytes = check.list(check.integer(0, 255), 1, CHIP_COLUMNS - place.column)(values, 'bytes');
      await context.run((batch: Batch) => {
        address(batch, planner, place);
        planner.chips[place.chip].overwrite(batch, place.page, place.column, bytes);
      });
    },

    async setStartLine(chip, line): Promise<void> {
      checkChip(chip, 'The chip');
      check.integer(0, 63)(line, 'The start line');
      await context.run((batch) => {
        planner.select(batch, 1 << chip);
        planner.chips[chip].moveStartLine(batch, line);
      });
    },

    async selfTest(): Promise<Ks0108Fault[]> {
      return judgeSelfTest(
        planner.chips.length,
        await runReading(context, (batch) => appendSelfTest(batch, planner)),
      );
    },
  };
}
