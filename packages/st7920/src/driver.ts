import type { Bitmap, Box } from '@dotglass/core';
import type { Batch, Driver, DriverContext } from '@dotglass/core/driver';
import { START_ROW_ENABLE } from './commands.js';
import { createOperations, type St7920Operations } from './operations/index.js';
import { Planner } from './planner/index.js';
import type { St7920Profile } from './profile.js';
import { Registers } from './registers.js';

const AFTER_RESET_MICROS = 40_000;

export class St7920Driver implements Driver<St7920Operations> {
  readonly operations: St7920Operations;
  readonly slices: number;
  private readonly registers: Registers;
  private readonly planner: Planner;
  /** Whether the display control register is known to be right. */
  private controlKnown = false;

  constructor(profile: St7920Profile, context: DriverContext) {
    this.registers = new Registers(context.wiring);
    this.planner = new Planner(profile, this.registers, context);
    this.slices = this.planner.slices;
    this.operations = createOperations();
  }

  start(batch: Batch): void {
    batch.reset();
    batch.wait(AFTER_RESET_MICROS);
    this.registers.start(batch);
    this.controlKnown = true;
    this.sendScroll(batch);
  }

  reassert(batch: Batch): void {
    this.registers.resynchronise(batch);
    this.controlKnown = false;
    this.sendScroll(batch);
  }

  writeSlice(batch: Batch, slice: number): void {
    this.planner.writeSlice(batch, slice);
  }

  setVisible(batch: Batch, visible: boolean): void {
    const { registers } = this;
    const changes = registers.visible !== visible || !this.controlKnown;
    registers.visible = visible;
    this.controlKnown = true;
    if (changes) registers.sendDisplayControl(batch);
    registers.sendGraphics(batch);
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    this.planner.plan(batch, frame, damage);
  }

  private sendScroll(batch: Batch): void {
    this.registers.extend(batch, START_ROW_ENABLE | 1);
    this.registers.sendStartRow(batch);
  }
}
