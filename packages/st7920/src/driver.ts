import type { Bitmap, Box } from '@dotglass/core';
import type { Batch, Driver, DriverContext } from '@dotglass/core/driver';
import { STANDBY } from './commands.js';
import { createOperations, type St7920Operations } from './operations/index.js';
import { Planner } from './planner/index.js';
import type { St7920Profile } from './profile.js';
import { Registers } from './registers.js';
import { TextMemory } from './text-memory.js';

const AFTER_RESET_MICROS = 40_000;

export class St7920Driver implements Driver<St7920Operations> {
  readonly operations: St7920Operations;
  readonly slices: number;
  private readonly registers: Registers;
  private readonly text: TextMemory;
  private readonly planner: Planner;

  constructor(
    private readonly profile: St7920Profile,
    context: DriverContext,
  ) {
    this.registers = new Registers(context.wiring);
    this.text = new TextMemory(this.registers);
    this.planner = new Planner(profile, this.registers, this.text, context);
    this.slices = 1 + this.planner.slices;
    const settle = (batch: Batch): void => this.settle(batch);
    const run = async (fill: (batch: Batch) => void): Promise<void> => {
      await context.run((batch) => {
        fill(batch);
        this.pinOrigin(batch);
        settle(batch);
      });
    };
    this.operations = createOperations({
      profile,
      context,
      registers: this.registers,
      text: this.text,
      planner: this.planner,
      settle,
      run,
    });
  }

  start(batch: Batch): void {
    const { registers, text } = this;
    batch.reset();
    batch.wait(AFTER_RESET_MICROS);
    registers.start(batch);
    if (text.shifts.some(Boolean)) {
      batch.unrepeatable = true;
      text.sendShifts(batch);
    }
    text.sendReversedLines(batch);
    this.sendExtended(batch, registers.asleep || registers.pages !== undefined);
  }

  reassert(batch: Batch): void {
    this.registers.resynchronise(batch);
    this.registers.sendDisplayControl(batch);
    this.text.healShifts(batch);
    this.sendExtended(batch, this.profile.ezExtensions);
  }

  writeSlice(batch: Batch, slice: number): void {
    if (slice === 0) this.text.rewrite(batch);
    else this.planner.writeSlice(batch, slice - 1);
  }

  patrol(batch: Batch, second: number): void {
    this.text.patrol(batch, second);
    this.planner.patrol(batch, second);
  }

  setVisible(batch: Batch, visible: boolean): void {
    this.registers.visible = visible;
    this.registers.sendDisplayControl(batch);
    this.registers.sendGraphics(batch);
    this.settle(batch);
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    const before = batch.writes;
    this.planner.plan(batch, frame, damage);
    if (batch.writes > before) this.settle(batch);
  }

  /** Text scrolls with the graphics, so while any shows the start row must be 0. */
  private pinOrigin(batch: Batch): void {
    const { planner, text } = this;
    const pins = text.shows && !planner.pinned;
    planner.pinned = text.shows;
    if (pins) planner.show(batch);
  }

  /** The cursor shows at the address counter, which every write moves, and every command ends standby. */
  private settle(batch: Batch): void {
    const { registers, text } = this;
    if (registers.cursor || registers.blink) text.address(batch, 'text', text.cursorAddress);
    if (registers.standby) registers.extend(batch, STANDBY);
  }

  private sendExtended(batch: Batch, withSleepAndPage: boolean): void {
    const { registers } = this;
    registers.allowScroll(batch);
    if (withSleepAndPage) registers.sendSleepAndPage(batch);
  }
}
