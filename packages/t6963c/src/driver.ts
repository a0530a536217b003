import type { Bitmap, Box } from '@dotglass/core';
import type { Batch, Driver, DriverContext } from '@dotglass/core/driver';
import { AUTO_RESET } from './commands.js';
import { createOperations, type T6963cOperations } from './operations/index.js';
import { Planner } from './planner/index.js';
import { Memory } from './planner/memory.js';
import { shownRanges } from './planner/shown.js';
import { type MemoryMap, memoryMap, type T6963cProfile } from './profile.js';
import { Registers } from './registers.js';

const AFTER_RESET_MICROS = 10_000;
const SLICE_BYTES = 512;

export class T6963cDriver implements Driver<T6963cOperations> {
  readonly operations: T6963cOperations;
  readonly slices: number;
  private readonly map: MemoryMap;
  private readonly registers: Registers;
  private readonly memory: Memory;
  private readonly planner: Planner;

  constructor(profile: T6963cProfile, context: DriverContext) {
    const map = memoryMap(profile);
    this.map = map;
    this.slices = map.end / SLICE_BYTES;
    this.registers = new Registers(map, context.readable);
    this.memory = new Memory(map.end, context.costs);
    this.planner = new Planner(profile, map, this.memory, this.registers, context);
    this.operations = createOperations(profile, map, this.memory, this.registers, this.planner, context);
  }

  start(batch: Batch): void {
    batch.reset();
    batch.wait(AFTER_RESET_MICROS);
    this.registers.visible = false;
    this.reassert(batch);
    this.registers.send(batch, 'all');
  }

  reassert(batch: Batch): void {
    // A chip that was left in an auto mode takes no other command.
    batch.command(AUTO_RESET);
    this.memory.forget();
    this.registers.forget();
    this.registers.send(batch);
  }

  writeSlice(batch: Batch, slice: number): void {
    this.memory.rewrite(batch, slice * SLICE_BYTES, (slice + 1) * SLICE_BYTES);
  }

  patrol(batch: Batch, second: number): void {
    this.memory.patrol(batch, second, shownRanges(this.registers, this.map, this.memory.wanted));
  }

  setVisible(batch: Batch, visible: boolean): void {
    this.registers.visible = visible;
    this.registers.send(batch);
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    this.planner.plan(batch, frame, damage);
  }
}
