import { Batch, type DriverContext, isSerial, PagePlanner } from '@dotglass/core/driver';
import { CHIP_COLUMNS, setColumn, setPage, setStartLine } from '../commands.js';
import type { Ks0108Profile } from '../profile.js';
import { chipsOf, Merger, stepOf } from './merge.js';

/**
 * Plans each chip by itself, then merges the plans. Every chip has its own address counters, so a byte
 * that two chips need next can go to both at once, even if it is bound for different places.
 */
export class Planner {
  readonly chips: readonly PagePlanner[];
  private readonly streams: readonly Batch[];
  private readonly merger: Merger;
  private readonly shares: boolean;
  private readonly candidate = new Batch();
  private selected = 0;

  constructor(
    { width, height, columnWraps, broadcast }: Ks0108Profile,
    private readonly context: DriverContext,
  ) {
    const { wiring } = context;
    const chip = {
      width: CHIP_COLUMNS,
      height,
      wraps: columnWraps,
      columnWrites: (): number => 1,
      setColumn,
      setPage,
      setStartLine,
    };
    this.chips = Array.from(
      { length: width / CHIP_COLUMNS },
      (_, index) => new PagePlanner({ ...chip, left: index * CHIP_COLUMNS }, context),
    );
    this.streams = this.chips.map(() => new Batch());
    this.merger = new Merger();
    this.shares = broadcast && !isSerial(wiring) && wiring.selects?.[0b11] !== undefined;
  }

  forgetSelection(): void {
    this.selected = 0;
  }

  select(batch: Batch, mask: number): void {
    if (mask !== this.selected) batch.select((this.selected = mask));
  }

  /** Lets `fill` write a stream for each chip, and appends the cheapest way to send them all. */
  each(batch: Batch, fill: (stream: Batch, pages: PagePlanner) => void): void {
    const { streams, candidate } = this;
    const { costs } = this.context;
    let apartMicros = 0;
    let busyChips = 0;
    streams.forEach((stream, chip) => {
      stream.clear();
      fill(stream, this.chips[chip]);
      if (stream.writes === 0) return;
      busyChips++;
      apartMicros += stream.micros(costs) + costs.selectMicros;
    });

    if (this.shares && busyChips > 1) {
      const before = this.selected;
      candidate.clear();
      for (const write of this.merger.merge(streams)) {
        this.select(candidate, chipsOf(write));
        candidate.copy(stepOf(write));
      }
      if (candidate.micros(costs) <= apartMicros) return append(batch, candidate);
      this.selected = before;
    }
    streams.forEach((stream, chip) => {
      if (stream.writes > 0) this.select(batch, 1 << chip);
      append(batch, stream);
    });
  }
}

function append(batch: Batch, { steps }: Batch): void {
  for (let index = 0; index < steps.length; index++) batch.copy(steps[index]);
}
