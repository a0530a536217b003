import type { Bitmap, Box } from '@dotglass/core';
import type { Batch, Driver, DriverContext, PagePlanner } from '@dotglass/core/driver';
import { ALL_POINTS, DISPLAY_ON_OFF, END, NOP } from './commands.js';
import { createOperations, type St7565Operations } from './operations/index.js';
import { createPlanner } from './planner/index.js';
import type { St7565Profile } from './profile.js';
import { Registers } from './registers.js';

const AFTER_RESET_MICROS = 100_000;

export class St7565Driver implements Driver<St7565Operations> {
  readonly operations: St7565Operations;
  readonly slices: number;
  private readonly planner: PagePlanner;
  private readonly registers: Registers;

  constructor(profile: St7565Profile, context: DriverContext) {
    this.registers = new Registers(profile);
    this.planner = createPlanner(profile, this.registers, context);
    this.slices = this.planner.slices + 1;
    this.operations = createOperations(profile, this.registers, this.planner, context);
  }

  start(batch: Batch): void {
    batch.reset();
    batch.wait(AFTER_RESET_MICROS);
    // The reset pin may not be wired.
    batch.command(NOP, DISPLAY_ON_OFF, ALL_POINTS);
    this.reassert(batch);
  }

  reassert(batch: Batch): void {
    // A two-byte command that lost its second byte takes the no-op in its place.
    batch.command(NOP, END);
    this.registers.send(batch);
    this.planner.reassert(batch);
  }

  writeSlice(batch: Batch, slice: number): void {
    if (slice < this.planner.slices) return this.planner.writeSlice(batch, slice);
    this.registers.sendIcons(batch);
    if (this.registers.icons) this.planner.forget();
  }

  patrol(batch: Batch, second: number): void {
    const { registers, planner } = this;
    planner.patrol(batch, second);
    if (registers.patrolIcons(batch, second)) planner.forget();
  }

  setVisible(batch: Batch, visible: boolean): void {
    this.registers.visible = visible;
    this.registers.sendVisible(batch);
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    this.planner.plan(batch, frame, damage);
  }

  setContrast(batch: Batch, level: number): void {
    this.registers.volume = level;
    this.registers.sendVolume(batch);
  }
}
