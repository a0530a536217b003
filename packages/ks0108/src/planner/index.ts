import { Batch, type DriverContext, isSerial, PagePlanner } from '@dotglass/core/driver';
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
  private readonly candidate = new Batch();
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

    if ((this.shares || this.alternates) && busyChips > 1) {
      const before = this.selected;
      candidate.clear();
      const merged = this.merger.merge(streams, this.shares);
      for (const write of this.alternates ? this.merger.alternate(merged) : merged) {
        this.select(candidate, chipsOf(write));
        candidate.copy(stepOf(write));
      }
      this.sharedWrites +=
        (streams.reduce((sum, { writes }) => sum + writes, 0) - candidate.writes - this.sharedWrites) /
        SHARING_FRAMES;
      if (candidate.micros(costs) <= apartMicros) return append(batch, candidate);
      this.selected = before;
    }
    streams.forEach((stream, chip) => {
      if (stream.writes > 0) this.select(batch, 1 << chip);
      append(batch, stream);
    });
  }

  /** Chips whose pages cut the picture at different rows have few bytes in common. */
  private partingCost(index: number, line: number): number {
    const other = this.chips[index === 0 ? 1 : index - 1] as PagePlanner | undefined;
    return other && (other.line ^ line) & 7 ? this.sharedWrites * SHARING_HORIZON : 0;
  }
}

function append(batch: Batch, { steps }: Batch): void {
  for (let index = 0; index < steps.length; index++) batch.copy(steps[index]);
}
