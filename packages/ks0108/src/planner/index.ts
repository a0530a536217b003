import type { Bitmap, Box } from '@dotglass/core';
import { Batch, type DriverContext, GhostBudget, isSerial, PagePlanner } from '@dotglass/core/driver';
import { CHIP_COLUMNS, setColumn, setPage, setStartLine } from '../commands.js';
import type { Ks0108Profile } from '../profile.js';
import { chipsOf, Merger, stepOf } from './merge.js';

/** Over about this many frames, what sharing saves is averaged, and for this many it is expected to go on. */
const [SHARING_FRAMES, SHARING_HORIZON] = [3, 2];

/**
 * Plans each chip by itself, then merges the plans. Every chip has its own address counters, so a byte
 * that two chips need next can go to both at once, even if it is bound for different places.
 */
export class Planner {
  readonly chips: readonly PagePlanner[];
  private readonly streams: readonly Batch[];
  private readonly merger: Merger;
  private readonly shares: boolean;
  private readonly alternates: boolean;
  private readonly apart = new Batch();
  private readonly merged = new Batch();
  private readonly ghosts = new GhostBudget();
  private selected = 0;
  /** The writes that sharing has lately saved in a frame. */
  private sharedWrites = 0;

  constructor(
    { width, height, columnWraps, broadcast, overlapBusy }: Ks0108Profile,
    private readonly context: DriverContext,
  ) {
    const { wiring, costs } = context;
    const chip = {
      width: CHIP_COLUMNS,
      height,
      wraps: columnWraps,
      siblings: width / CHIP_COLUMNS,
      columnWrites: (): number => 1,
      setColumn,
      setPage,
      setStartLine,
    };
    this.chips = Array.from(
      { length: width / CHIP_COLUMNS },
      (_, index) =>
        new PagePlanner(
          { ...chip, left: index * CHIP_COLUMNS, surcharge: (line): number => this.partingCost(index, line) },
          context,
        ),
    );
    this.streams = this.chips.map(() => new Batch());
    this.merger = new Merger();
    this.shares = broadcast && !isSerial(wiring) && wiring.selects?.[0b11] !== undefined;
    this.alternates = overlapBusy && costs.selectMicros + costs.switchMicros === 0;
  }

  forgetSelection(): void {
    this.selected = 0;
  }

  select(batch: Batch, mask: number): void {
    if (mask !== this.selected) batch.select(mask);
    this.selected = mask;
  }

  /** Lets `fill` write a stream for each chip, and appends the cheapest way to send them all. */
  each(batch: Batch, fill: (stream: Batch, pages: PagePlanner) => void): void {
    this.send(batch, this.fillStreams(fill));
  }

  plan(batch: Batch, frame: Bitmap, damage: readonly Box[]): void {
    const streams = this.fillStreams((stream, pages) => pages.plan(stream, frame, damage));
    const apartWrites = streams.reduce((sum, steps) => sum + steps.length, 0);
    const brief = this.ghosts.isBrief(apartWrites * this.context.costs.writeMicros);
    // What one chip has dragged along must not wait for the other's whole repaint.
    const cuts = this.chips.map(({ urgentWrites }) => (brief ? 0 : urgentWrites));
    const before = batch.writes;
    this.send(
      batch,
      streams.map((steps, chip) => steps.subarray(0, cuts[chip])),
    );
    this.send(
      batch,
      streams.map((steps, chip) => steps.subarray(cuts[chip])),
    );
    if (countBusy(streams) < 2) return;
    const saved = apartWrites - (batch.writes - before);
    this.sharedWrites += (saved - this.sharedWrites) / SHARING_FRAMES;
  }

  private fillStreams(fill: (stream: Batch, pages: PagePlanner) => void): Uint32Array[] {
    return this.streams.map((stream, chip) => {
      stream.clear();
      fill(stream, this.chips[chip]);
      return stream.steps;
    });
  }

  /** Appends the streams merged, or one after another if that is cheaper. */
  private send(batch: Batch, streams: readonly Uint32Array[]): void {
    const { apart, merged, merger } = this;
    if (!(this.shares || this.alternates) || countBusy(streams) < 2) return this.sendApart(batch, streams);
    const before = this.selected;
    apart.clear();
    this.sendApart(apart, streams);
    this.selected = before;
    merged.clear();
    const writes = merger.merge(streams, this.shares);
    for (const write of this.alternates ? merger.alternate(writes) : writes) {
      this.select(merged, chipsOf(write));
      merged.copy(stepOf(write));
    }
    if (merged.micros(this.context.costs) <= apart.micros(this.context.costs))
      return append(batch, merged.steps);
    this.selected = before;
    this.sendApart(batch, streams);
  }

  private sendApart(batch: Batch, streams: readonly Uint32Array[]): void {
    streams.forEach((steps, chip) => {
      if (steps.length > 0) this.select(batch, 1 << chip);
      append(batch, steps);
    });
  }

  /** Chips whose pages cut the picture at different rows have few bytes in common. */
  private partingCost(index: number, line: number): number {
    const other = this.chips[index === 0 ? 1 : index - 1] as PagePlanner | undefined;
    return other && (other.line ^ line) & 7 ? this.sharedWrites * SHARING_HORIZON : 0;
  }
}

function countBusy(streams: readonly Uint32Array[]): number {
  return streams.filter((steps) => steps.length > 0).length;
}

function append(batch: Batch, steps: Uint32Array): void {
  for (let index = 0; index < steps.length; index++) batch.copy(steps[index]);
}
