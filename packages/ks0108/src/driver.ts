import type { Bitmap, Box } from '@dotglass/core';
import type { Batch, Driver, DriverContext } from '@dotglass/core/driver';
import { setDisplay } from './commands.js';
import { createOperations, type Ks0108Operations } from './operations/index.js';
import { Planner } from './planner/index.js';
import type { Ks0108Profile } from './profile.js';

const AFTER_RESET_MICROS = 50_000;

export class Ks0108Driver implements Driver<Ks0108Operations> {
  readonly operations: Ks0108Operations;
  readonly slices: number = 8;
  private readonly planner: Planner;

  constructor(profile: Ks0108Profile, context: DriverContext) {
    this.planner = new Planner(profile, context);
    this.operations = createOperations(this.planner, context);
  }

  start(batch: Batch): void {
    batch.reset();
    batch.wait(AFTER_RESET_MICROS);
    this.reassert(batch);
    // The reset pin may not be wired.
    this.setVisible(batch, false);
  }

  reassert(batch: Batch): void {
    this.planner.forgetSelection();
    this.planner.each(batch, (stream, pages) => pages.reassert(stream));
  }

  writeSlice(batch: Batch, page: number): void {
    this.planner.each(batch, (stream, pages) => pages.writeSlice(stream, page));
  }

  patrol(batch: Batch, second: number): void {
    this.planner.each(batch, (stream, pages) => pages.patrol(stream, second));
  }

  setVisible(batch: Batch, visible: boolean): void {
    this.planner.each(batch, (stream) => setDisplay(stream, visible));
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    this.planner.plan(batch, frame, damage);
  }
}
