import { type Clock, DotglassError } from '@dotglass/core';
import {
  type Batch,
  type BusCosts,
  type Connection,
  type Emulate,
  type Emulator,
  isWrite,
  protocolOf,
  wireCosts,
  type Wiring,
} from '@dotglass/core/driver';
import { feed } from './feed.js';
import { Panel, type PanelOptions } from './panel.js';

/** How to make a {@link VirtualPanel}. */
export interface VirtualPanelOptions extends PanelOptions {
  /** What the planner is told that the bus charges. Default: the wiring at its datasheet's limit. */
  readonly costs?: BusCosts;
  /** With a clock, each batch takes its modelled time. Without, it takes none. */
  readonly clock?: Clock;
}

/** An emulated panel that takes whole bytes: the fast way to run a program without hardware. */
export class VirtualPanel<Chip extends Emulator = Emulator> extends Panel<Chip> {
  private costs: BusCosts | undefined;
  private fault: { after: number; drops: number } | undefined;

  /** @param emulate The `emulate` export of a controller's `/emulator` path. */
  constructor(
    emulate: Emulate<Chip>,
    private readonly options: VirtualPanelOptions = {},
  ) {
    super(emulate, options);
  }

  /** Lets `writes` more bytes through, then fails the batch that is being sent. */
  failAfter(writes: number): void {
    this.fault = { after: writes, drops: 0 };
  }

  /** Lets `writes` more bytes through, then loses `count` without a sign. */
  dropAfter(writes: number, count = 1): void {
    this.fault = count > 0 ? { after: writes, drops: count } : undefined;
  }

  /** Calls off a fault that has not happened yet. */
  heal(): void {
    this.fault = undefined;
  }

  protected attach(wiring: Wiring): Connection {
    this.costs = this.options.costs ?? wireCosts(wiring);
    return { wiring, costs: this.costs, readable: protocolOf(wiring).readable ?? false, physical: false };
  }

  protected async deliver(batch: Batch): Promise<Uint8Array> {
    const { chip, costs, options } = this;
    const read: number[] = [];
    if (options.clock && costs)
      await new Promise<void>((resolve) => options.clock?.after(batch.micros(costs) / 1000, resolve));
    for (const step of batch.steps) if (!isWrite(step) || this.arrives()) feed(chip, step, read);
    return Uint8Array.from(read);
  }

  private arrives(): boolean {
    const { fault } = this;
    if (!fault || fault.after-- > 0) return true;
    if (--fault.drops <= 0) this.fault = undefined;
    if (fault.drops < 0)
      throw new DotglassError('bus', 'A write failed, as the simulation was told to make it.');
    return false;
  }
}
