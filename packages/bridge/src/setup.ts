// Turns a wiring into the firmware's `struct setup`.
import { DotglassError } from '@dotglass/core';
import {
  isSerial,
  Line,
  type ParallelWiring,
  protocolOf,
  type SerialWiring,
  type StatusRule,
  type Wiring,
} from '@dotglass/core/driver';

export const CYCLE_NANOS = 62.5;
const TURN_NANOS = 3 * CYCLE_NANOS;
const [PARALLEL, SPI, I2C] = [1, 2, 3];
const BUTTON_PULL_UP = 0x20;
const SPI_MASTER = 0x50;

/** The board's input pins lag by up to two cycles. */
const INPUT_NANOS = 2 * CYCLE_NANOS;

/** The rule that holds for the command that leaves any mode. Rule 0 is the usual one, and the modes come between. */
export const LEAVING_RULE = 3;

const EMPTY = {
  wire: [0],
  turns: [1, 1],
  busyCycles: [0, 0],
  syncCycles: [0, 0],
  idleLevels: [0],
  levels: [0, 0],
  flips: [0, 0, 0],
  selects: new Array<number>(8).fill(0),
  rules: new Array<number>(12).fill(0),
  clock: [0, 0],
  address: [0],
  isFramed: [0],
  heralds: [0, 0],
};

type Fields = Partial<typeof EMPTY>;

function refuse(cause: string): never {
  throw new DotglassError('unsupported', `The bridge cannot drive this module: ${cause}.`);
}

function turns(...nanos: number[]): number {
  const count = Math.max(1, Math.ceil(Math.max(...nanos) / TURN_NANOS));
  return count > 40 ? refuse('its strobes are longer than 7.5 µs') : count;
}

function cycles(micros: number): number[] {
  const count = Math.ceil((micros * 1000) / CYCLE_NANOS);
  return count > 60_000
    ? refuse('it is busy for longer than 3.7 ms after each byte')
    : [count & 0xff, count >> 8];
}

/** The control lines, as port C has them. */
function port(levels: number): number {
  return (levels >> 8) & 0x1f;
}

function rulesOf({ mask, ready, modes = [] }: StatusRule): number[] {
  if (modes.length >= LEAVING_RULE) refuse('it has more than two modes with a status of their own');
  const inModes = [0, 1].flatMap((index) => [modes[index]?.mask ?? 0, modes[index]?.mask ?? 0, 0]);
  return [mask, ready, 0, ...inModes, mask, ready, modes.reduce((any, mode) => any | mode.mask, 0)];
}

function parallel(wiring: ParallelWiring, polls: boolean): Fields {
  const { timing, selects = {}, bits } = wiring;
  const { idle } = protocolOf(wiring);
  if (bits !== 8) refuse('only the 8-bit form of a parallel bus is wired');
  if (Object.values(selects).some((levels) => levels > 3)) refuse('there are pins for only two chip selects');
  if (Math.max(timing.addressHoldNanos, timing.dataHoldNanos) > CYCLE_NANOS)
    refuse('its hold times are too long');
  // Where the read line rests high it is a strobe of its own, and the register line is high for a command.
  const hasReadStrobe = (idle & Line.read) !== 0;
  const chosen = port(idle & ~Line.select) | BUTTON_PULL_UP;
  const reading = hasReadStrobe ? [0, Line.read] : [Line.read, Line.strobe];
  const pulse = turns(timing.pulseNanos, timing.dataSetupNanos, timing.accessNanos + INPUT_NANOS);
  return {
    wire: [PARALLEL],
    turns: [turns(timing.addressSetupNanos, timing.restNanos, timing.cycleNanos - pulse * TURN_NANOS), pulse],
    idleLevels: [port(idle) | BUTTON_PULL_UP],
    levels: [chosen | Number(hasReadStrobe), chosen | Number(!hasReadStrobe)],
    flips: [...(polls ? reading : [0, 0]), Line.strobe].map(port),
    selects: EMPTY.selects.map((_, mask) => port((selects[mask] ?? 0) * Line.select)),
    rules: polls ? rulesOf(wiring.status) : EMPTY.rules,
  };
}

/** The cycles of the board's clock in one of a serial bus's. Both of its ports make an even wave. */
export function clockCycles(wiring: SerialWiring): number {
  const { cycleNanos, pulseNanos, restNanos, dataSetupNanos, dataHoldNanos } = wiring.timing;
  const half = Math.max(cycleNanos / 2, pulseNanos, restNanos, dataSetupNanos, dataHoldNanos) / CYCLE_NANOS;
  return protocolOf(wiring).openDrain
    ? 2 * Math.max(18, Math.ceil(half))
    : 2 ** Math.max(2, Math.ceil(Math.log2(2 * half)));
}

function spi(wiring: SerialWiring): Fields {
  const { timing, sync } = wiring;
  const { idle } = protocolOf(wiring);
  const power = Math.log2(clockCycles(wiring));
  if (power > 7) refuse('its clock is slower than 125 kHz');
  const chosen = port(idle ^ Line.select);
  return {
    wire: [SPI],
    turns: [
      turns(
        timing.addressSetupNanos,
        timing.addressHoldNanos,
        timing.selectSetupNanos,
        timing.selectHoldNanos,
      ),
      1,
    ],
    syncCycles: cycles(timing.syncMicros),
    idleLevels: [port(idle)],
    levels: [chosen, chosen | Number(!sync)],
    clock: power === 7 ? [SPI_MASTER | 3, 0] : [SPI_MASTER | ((power - 1) >> 1), power & 1],
    isFramed: [Number(sync !== undefined)],
    heralds: [...(sync ?? [0, 0])],
  };
}

function i2c(wiring: SerialWiring): Fields {
  const rate = (clockCycles(wiring) - 16) / 2;
  if (rate > 255) refuse('its clock is slower than 31 kHz');
  return {
    wire: [I2C],
    syncCycles: cycles(wiring.timing.syncMicros),
    clock: [rate, 0],
    address: [wiring.address ?? 0],
    heralds: [0x00, 0x40],
  };
}

function serial(wiring: SerialWiring): Fields {
  if (typeof wiring.protocol === 'object') refuse(`the firmware has no wire for "${wiring.protocol.name}"`);
  return protocolOf(wiring).openDrain ? i2c(wiring) : spi(wiring);
}

/** The bytes of the set-up, or an error that says why the board cannot drive a wiring. */
export function setupOf(wiring: Wiring, polls: boolean): number[] {
  const fields = isSerial(wiring) ? serial(wiring) : parallel(wiring, polls);
  return Object.values({ ...EMPTY, busyCycles: cycles(wiring.timing.busyMicros), ...fields }).flat();
}
