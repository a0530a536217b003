import {
  Batch,
  createWire,
  idleLevels,
  isSerial,
  Line,
  type Port,
  type Wire,
  type Wiring,
} from '@dotglass/core/driver';
import { type Hookup, HOST } from './hookups.js';

/** Adds up the time that batches take on a hookup. */
export interface Model {
  readonly micros: number;
  readonly transfers: number;
  readonly wireBytes?: number;
  add(steps: Uint32Array): void;
}

/** The first packet's way to the board, and the last answer's way back, as found on the emulated board. */
const BRIDGE_LATENCY_MICROS = 400;

/** Each batch takes what the bridge charges for it, and one round trip. */
class BridgeModel implements Model {
  micros = 0;
  transfers = 0;
  private readonly batch = new Batch();

  constructor(private readonly hookup: Hookup) {}

  add(steps: Uint32Array): void {
    this.batch.clear();
    for (const step of steps) this.batch.copy(step);
    this.micros += this.batch.micros(this.hookup.costs) + HOST.roundTripMicros + BRIDGE_LATENCY_MICROS;
    this.transfers++;
  }
}

export function modelFor(hookup: Hookup): Model {
  return hookup.through === 'bridge' ? new BridgeModel(hookup) : new BusModel(hookup);
}

/** The chips in each mask. */
const CHIPS_OF = Array.from({ length: 8 }, (_, mask) => [0, 1, 2].filter((chip) => (mask >> chip) & 1));

/** Runs the real wire on a port that only counts. */
class BusModel implements Port, Model {
  transfers = 0;
  wireBytes = 0;
  readonly transfer: Port['transfer'];
  private nanos = 0;
  private levels: number;
  private readonly idle: number;
  private readonly wire: Wire;
  private readonly wiring: Wiring;
  /** When each chip has finished its last write. */
  private readonly readyAt = [0, 0, 0];

  constructor(private readonly hookup: Hookup) {
    this.wiring = hookup.wiring;
    this.levels = this.idle = idleLevels(this.wiring.protocol);
    if (hookup.through === 'device')
      this.transfer = (bytes, periodNanos): void => this.clockOut(bytes, periodNanos);
    this.wire = createWire(this.wiring, this, hookup.polls);
  }

  get micros(): number {
    return this.nanos / 1000;
  }

  add(steps: Uint32Array): void {
    this.wire.send(steps);
  }

  write(levels: number): void {
    const { wiring } = this;
    // A chip select that is active low is the device's own.
    const changed =
      (levels ^ this.levels) & ~(this.hookup.through === 'device' ? this.idle & Line.select : 0);
    this.levels = levels;
    if (changed) this.call();
    if ((changed & Line.strobe) === 0) return;
    if (isSerial(wiring)) {
      this.wireBytes += 1 / 16;
      return;
    }
    const endsWrite = ((levels ^ this.idle) & (Line.strobe | Line.read)) === 0;
    if (!endsWrite) return;
    this.transfers++;
    this.wireBytes += wiring.bits / 8;
    for (const chip of this.selectedChips())
      this.readyAt[chip] = this.nanos + wiring.timing.busyMicros * 1000;
  }

  /** The chip says that it is ready, in any of its modes, at the first read after its busy time. */
  read(): number {
    const { wiring } = this;
    if (isSerial(wiring)) throw new Error('A serial bus cannot be read.');
    for (const chip of this.selectedChips()) this.waitUntil(this.readyAt[chip]);
    this.call();
    return (wiring.status.modes ?? []).reduce((status, { mask }) => status | mask, wiring.status.ready);
  }

  /** Nine clocks a byte, the address too, and one more for the start and the stop. */
  message(_: number, bytes: Uint8Array, periodNanos: number): boolean {
    const freeMicros = 'syncMicros' in this.wiring.timing ? this.wiring.timing.syncMicros : 0;
    this.transfers++;
    this.wireBytes += bytes.length + 1;
    this.nanos += (HOST.transferMicros + freeMicros) * 1000 + (9 * (bytes.length + 1) + 1) * periodNanos;
    return true;
  }

  listen(): void {
    this.call();
  }

  now(): number {
    return this.nanos;
  }

  waitUntil(nanos: number): void {
    this.nanos = Math.max(this.nanos, nanos);
  }

  private call(): void {
    this.nanos += HOST.lineMicros * 1000;
  }

  private selectedChips(): readonly number[] {
    const { wiring } = this;
    if (isSerial(wiring) || !wiring.overlap) return CHIPS_OF[1];
    const pins = Math.floor(this.levels / Line.select) & 7;
    return CHIPS_OF.find((_, mask) => mask > 0 && wiring.selects?.[mask] === pins) ?? [];
  }

  private clockOut(bytes: Uint8Array, periodNanos: number): void {
    this.transfers++;
    this.wireBytes += bytes.length;
    this.nanos += HOST.transferMicros * 1000 + bytes.length * 8 * periodNanos;
  }
}
