import {
  type Batch,
  createWire,
  type HostCosts,
  idleLevels,
  isSerial,
  Line,
  type Port,
  type Wire,
  type Wiring,
} from '@dotglass/core/driver';

/** What the host is assumed to add to the datasheets' times. */
export const HOST = { lineMicros: 1, transferMicros: 20 } as const satisfies HostCosts;

export const ASSUMPTIONS: readonly string[] = [
  'Counts are totals over the frames after the first. Frames that equal the one before are left out.',
  'Every strategy was shown to give each frame dot for dot on the emulator.',
  'The baselines are our re-implementations of other drivers’ strategies, not those drivers.',
  `Bus time is modelled: the real wire code runs on a virtual clock, write-only, at the datasheet’s limits, with ${HOST.lineMicros} µs for each GPIO call and ${HOST.transferMicros} µs to start each SPI transfer. The T6963C’s 6.4 µs a byte is an assumption.`,
  'The wiring “any” plans as if every write cost the same, as dotglass play does. The others plan for their modelled costs, and may spend writes to save time.',
  'A transfer is one SPI message or one parallel strobe. The floor is the RAM bytes that change at a fixed origin, which scrolling, sharing and caching can beat.',
  'CPU times are measured on this machine: the best of three runs, per frame.',
];

/** Runs the real wire on a port that only counts. */
export class BusModel implements Port {
  transfers = 0;
  wireBytes = 0;
  private nanos = 0;
  private levels: number;
  private readonly wire: Wire;

  constructor(private readonly wiring: Wiring) {
    this.levels = idleLevels(wiring.protocol);
    this.wire = createWire(wiring, this);
  }

  get micros(): number {
    return this.nanos / 1000;
  }

  add(batch: Batch): void {
    this.wire.send(batch.steps);
  }

  write(levels: number): void {
    const { wiring } = this;
    // With 4-wire SPI, chip select is the device's own.
    const changed = (levels ^ this.levels) & ~(wiring.protocol === 'spi' ? Line.select : 0);
    this.levels = levels;
    if (changed) this.nanos += HOST.lineMicros * 1000;
    if (isSerial(wiring) || (changed & levels & Line.strobe) === 0) return;
    this.transfers++;
    this.wireBytes += wiring.bits / 8;
  }

  transfer(bytes: Uint8Array, periodNanos: number): void {
    this.transfers++;
    this.wireBytes += bytes.length;
    this.nanos += HOST.transferMicros * 1000 + bytes.length * 8 * periodNanos;
  }

  read(): number {
    throw new Error('The modelled bus is write-only.');
  }

  listen(): void {
    this.read();
  }

  now(): number {
    return this.nanos;
  }

  waitUntil(nanos: number): void {
    this.nanos = Math.max(this.nanos, nanos);
  }
}
