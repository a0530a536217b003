import { Batch } from '../driver/batch.js';
import type { Bus, Connection, Driver, Module } from '../driver/contracts.js';
import { isSerial } from '../driver/wire/wiring.js';

/** What one turn on the bus did. */
export interface Sent {
  readonly writes: number;
  readonly busMicros: number;
  readonly read: Uint8Array;
}

const NOTHING_READ = new Uint8Array(0);

/** Gives a driver turns on its bus, one at a time and in order, and brings the chip back after a failed write. */
export class Link<Operations> {
  readonly driver: Driver<Operations>;
  /** Whether the picture should be visible. */
  awake = true;
  /** Whether a write has failed, so that the shadow cannot be believed. */
  broken = false;
  /** The last turn that was asked for. */
  newest: Promise<unknown> = Promise.resolve();
  private readonly batch = new Batch();

  constructor(
    module: Module<Operations>,
    private readonly bus: Bus,
    private readonly connection: Connection,
    scroll: boolean,
    run: (fill: (batch: Batch) => void) => Promise<Uint8Array>,
  ) {
    const { wiring, costs, readable } = connection;
    this.driver = module.createDriver({ wiring, costs, readable, scroll, run });
  }

  /** Queues a turn. `fill` runs when the turn comes, so it sees the newest state. */
  enqueue(fill: (batch: Batch) => void): Promise<Sent> {
    const take = (): Promise<Sent> => this.take(fill);
    return (this.newest = this.newest.then(take, take));
  }

  /** Appends a reset, the whole shadow, and last of all the command that shows it. */
  restart(batch: Batch): void {
    this.driver.start(batch);
    this.rewrite(batch, 0, this.driver.slices);
  }

  /** Appends the registers and some slices of the shadow. */
  repair(batch: Batch, first: number, end: number): void {
    this.driver.reassert(batch);
    this.rewrite(batch, first, end);
  }

  private rewrite(batch: Batch, first: number, end: number): void {
    for (let slice = first; slice < end; slice++) this.driver.writeSlice(batch, slice);
    this.driver.setVisible(batch, this.awake);
  }

  private async take(fill: (batch: Batch) => void): Promise<Sent> {
    const { batch } = this;
    const { wiring, costs } = this.connection;
    batch.clear();
    if (this.broken) {
      // A write that stopped between two nibbles leaves the chip out of step, and only a reset cures that.
      if (!isSerial(wiring) && wiring.bits === 4) this.restart(batch);
      else this.repair(batch, 0, this.driver.slices);
    }
    fill(batch);
    if (batch.steps.length === 0) return { writes: 0, busMicros: 0, read: NOTHING_READ };
    this.broken = true;
    const read = await this.bus.send(batch);
    this.broken = false;
    return { writes: batch.writes, busMicros: batch.micros(costs), read };
  }
}
