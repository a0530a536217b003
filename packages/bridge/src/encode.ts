import { DotglassError } from '@dotglass/core';
import { isSerial, Step, stepKind, stepValue, type StatusRule, type Wiring } from '@dotglass/core/driver';
import { PAYLOAD_BYTES } from './packets.js';
import { LEAVING_RULE } from './setup.js';

/** The firmware's operations. Below `select`, one is a run: bit 6 says data, and the rest is its length less one. */
export const Operation = {
  select: 0x80,
  useRule: 0x90,
  wait: 0xc0,
  holdReset: 0xc1,
  endReset: 0xc2,
  readStatus: 0xc3,
  readData: 0xc4,
  end: 0xc5,
  dark: 0xc6,
  light: 0xc7,
  setUp: 0xc8,
} as const;

const RUN_BYTES = 64;
const MOST_READS = 32;

/** The board runs a packet only once it has all of it, so the first are short. */
const FIRST_PAYLOAD_BYTES = 24;

/** A packet holds one wait of at most this, so that the board is never silent for long. */
const LONGEST_WAIT_MICROS = 50_000;

/** Turns steps into payloads. It follows the chip's modes, since the firmware knows only the rule in force. */
export class Encoder {
  private payloads: number[][] = [];
  private room = 0;
  private reads = 0;
  /** Where the header of the open run is in the last payload, if one is open. */
  private run: number | undefined;
  private mode = 0;
  private readonly status: StatusRule | undefined;

  constructor(
    private readonly wiring: Wiring,
    private readonly polls: boolean,
  ) {
    this.status = polls && !isSerial(wiring) ? wiring.status : undefined;
  }

  encode(steps: Iterable<number>): number[][] {
    this.payloads = [];
    this.room = 0;
    this.run = undefined;
    for (const step of steps) this.add(stepKind(step), stepValue(step));
    this.operation(Operation.end);
    return this.payloads;
  }

  private add(kind: number, value: number): void {
    if (kind === Step.data) return this.write(kind, value);
    if (kind === Step.command) return this.command(value);
    if (kind === Step.select) return this.operation(Operation.select | (value & 7));
    if (kind === Step.wait) return this.wait(value);
    if (kind === Step.reset) return this.reset();
    if (!this.polls) throw new DotglassError('unsupported', 'The chip cannot be read on this wiring.');
    if (this.reads === MOST_READS) this.room = 0;
    this.operation(kind === Step.readData ? Operation.readData : Operation.readStatus);
    this.reads++;
  }

  private command(code: number): void {
    const leaves = code === this.status?.leave;
    const entered = (this.status?.modes?.findIndex(({ enter }) => enter === code) ?? -1) + 1;
    if (leaves && this.mode === 0) this.useRule(LEAVING_RULE);
    this.write(Step.command, code);
    if (leaves || entered > 0) this.useRule(entered);
  }

  private useRule(index: number): void {
    this.mode = index;
    this.operation(Operation.useRule | index);
  }

  private reset(): void {
    this.operation(Operation.end, Operation.holdReset);
    this.wait(Math.ceil(this.wiring.timing.resetMicros));
    this.operation(Operation.endReset);
    this.useRule(0);
  }

  private wait(micros: number): void {
    for (let left = micros; left > 0; left -= LONGEST_WAIT_MICROS) {
      const part = Math.min(left, LONGEST_WAIT_MICROS);
      this.operation(Operation.end, Operation.wait, part & 0xff, part >> 8);
      if (part > LONGEST_WAIT_MICROS / 10) this.room = 0;
    }
  }

  private write(kind: number, byte: number): void {
    const payload = this.payloads.at(-1) ?? [];
    const header = this.run === undefined ? -1 : payload[this.run];
    if (this.room > 0 && header >> 6 === kind && header % RUN_BYTES < RUN_BYTES - 1) {
      payload[this.run!]++;
      payload.push(byte);
      this.room--;
      return;
    }
    this.operation(kind << 6, byte);
    this.run = this.payloads.at(-1)!.length - 2;
  }

  private operation(...bytes: number[]): void {
    if (this.room < bytes.length) {
      this.room = Math.min(PAYLOAD_BYTES, Math.floor(FIRST_PAYLOAD_BYTES * 1.5 ** this.payloads.length));
      this.reads = 0;
      this.payloads.push([]);
    }
    this.payloads.at(-1)!.push(...bytes);
    this.room -= bytes.length;
    this.run = undefined;
  }
}
