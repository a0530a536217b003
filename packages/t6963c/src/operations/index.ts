import { check, DotglassError } from '@dotglass/core';
import { type Batch, type DriverContext, runReading } from '@dotglass/core/driver';
import * as command from '../commands.js';
import type { Planner } from '../planner/index.js';
import type { Memory } from '../planner/memory.js';
import type { MemoryMap, T6963cProfile } from '../profile.js';
import type { Registers } from '../registers.js';
import { TextLayer } from './text-layer.js';
import { createTextOperations } from './text.js';
import type { T6963cOperations, T6963cStatus, T6963cStep } from './types.js';

export type * from './types.js';

/** For each step: how far the pointer moves, and the command that writes one byte. Its read is the next code. */
const STEPS = {
  auto: [1, 0],
  up: [1, command.WRITE_AND_INCREMENT],
  down: [-1, command.WRITE_AND_DECREMENT],
  stay: [0, command.WRITE_AND_STAY],
} as const;

const checkStep = check.oneOf('auto', 'up', 'down', 'stay');

export function createOperations(
  profile: T6963cProfile,
  map: MemoryMap,
  memory: Memory,
  registers: Registers,
  planner: Planner,
  context: DriverContext,
): T6963cOperations {
  const layer = new TextLayer(map, memory, registers, planner);
  const checkAddress = check.integer(0, map.end - 1);
  const checkRow = check.integer(0, profile.height - 1);
  const roomFrom = (address: number, step: T6963cStep): number => {
    checkAddress(address, 'The address');
    return checkStep(step, 'The step') === 'down'
      ? address + 1
      : step === 'stay'
        ? map.end
        : map.end - address;
  };
  const point = (batch: Batch, address: number): void => {
    command.sendWord(batch, command.SET_ADDRESS_POINTER, address);
    memory.forget();
  };
  /** Writes behind the planner's back, with the tile cache out of harm's way. */
  const overwrite = async (fill: (batch: Batch) => void, verify?: () => void): Promise<void> => {
    await context.run((batch) => {
      verify?.();
      layer.update(batch, () => {});
      fill(batch);
      planner.noteOverwritten();
    });
  };
  const requireGraphics = (): void => {
    if (registers.combine === 'attribute')
      throw new DotglassError('unsupported', 'Screen peek and copy are not available in attribute mode.');
  };

  return {
    ...createTextOperations(profile, map, memory, registers, layer, context),

    async readStatus(): Promise<T6963cStatus> {
      const [status] = await runReading(context, (batch) => batch.read('status'));
      const has = (bits: number): boolean => (status & bits) === bits;
      return {
        ready: has(command.STATUS_READY),
        operating: has(command.STATUS_OPERATING),
        error: has(command.STATUS_ERROR),
        blinkLit: has(command.STATUS_BLINK),
      };
    },

    async readRam(address, count, step = 'auto'): Promise<Uint8Array> {
      check.integer(1, roomFrom(address, step))(count, 'The count');
      return runReading(context, (batch) => {
        point(batch, address);
        if (step === 'auto') batch.command(command.AUTO_READ);
        for (let left = count; left > 0; left--) {
          if (step !== 'auto') batch.command(STEPS[step][1] + 1);
          batch.read('data');
        }
        if (step === 'auto') batch.command(command.AUTO_RESET);
      });
    },

    async writeRam(address, values, step = 'auto'): Promise<void> {
      const bytes = check.list(check.integer(0, 255), 1, roomFrom(address, step))(values, 'bytes');
      const [distance, opcode] = STEPS[step];
      await overwrite((batch) => {
        point(batch, address);
        if (step === 'auto') batch.command(command.AUTO_WRITE);
        bytes.forEach((byte, index) => {
          batch.data(byte);
          if (step !== 'auto') batch.command(opcode);
          memory.note(address + index * distance, byte);
        });
        if (step === 'auto') batch.command(command.AUTO_RESET);
      });
    },

    async setBit(address, bit, set): Promise<void> {
      checkAddress(address, 'The address');
      check.integer(0, 7)(bit, 'The bit');
      check.flag(set, 'set');
      await overwrite((batch) => {
        point(batch, address);
        batch.command((set ? command.BIT_SET : command.BIT_RESET) | bit);
        memory.note(address, (memory.wanted[address] & ~(1 << bit)) | (Number(set) << bit));
      });
    },

    async peek(column, y): Promise<number> {
      const offset =
        checkRow(y, 'The row') * map.stride + check.integer(0, map.stride - 1)(column, 'The column');
      const [status, dots] = await runReading(context, (batch) => {
        requireGraphics();
        registers.send(batch, 'all');
        point(batch, registers.graphicHome + offset);
        batch.command(command.SCREEN_PEEK);
        batch.read('status');
        batch.read('data');
      });
      if (status & command.STATUS_ERROR)
        throw new DotglassError(
          'bus',
          'The chip refused a screen peek. Its registers may have been upset; try display.repair().',
        );
      return dots;
    },

    async copyLine(y): Promise<void> {
      checkRow(y, 'The row');
      await overwrite((batch) => {
        const start = registers.graphicHome + y * map.stride;
        registers.send(batch, 'all');
        point(batch, start);
        batch.command(command.SCREEN_COPY);
        // The result depends on the ROM's patterns, which are not known here.
        memory.doubt(start, start + map.stride);
      }, requireGraphics);
    },
  };
}
