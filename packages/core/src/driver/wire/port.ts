import { isSerial, type Wiring } from './wiring.js';

/** Where each signal is in the word of levels that a port takes. */
export const Line = {
  /** D0-D7. A serial bus has its data on D0. */
  data: 0x00ff,
  /** RS, A0 or C/D. */
  register: 0x0100,
  /** R/W, or /RD. */
  read: 0x0200,
  /** E, /WR, or the serial clock. */
  strobe: 0x0400,
  /** CS1, CS or /CE. CS2 and CS3 are the next two bits. */
  select: 0x0800,
  reset: 0x4000,
} as const;

/** The lines to a panel, real or virtual. Calls return when the work is done. */
export interface Port {
  /** Sets every output at once. Signals that are not wired are ignored. */
  write(levels: number): void;
  /** Samples the data lines. */
  read(): number;
  /** Lets go of the data lines so that the chip can drive them, or takes them back. */
  listen(listening: boolean): void;
  /** Nanoseconds from any fixed moment. */
  now(): number;
  /** Returns no sooner than `nanos`. */
  waitUntil(nanos: number): void;
  /** Clocks bytes out in SPI mode 0. Without it, a serial wire makes the clock on the lines itself. */
  transfer?(bytes: Uint8Array, periodNanos: number): void;
}

/** Turns the steps of a batch into a chip's electrical protocol. */
export interface Wire {
  /** Returns the bytes read. */
  send(steps: Uint32Array): Uint8Array;
}

/** The levels at which a chip does nothing. */
export function idleLevels(protocol: Wiring['protocol']): number {
  const { reset, read, strobe, select } = Line;
  return reset | (protocol === '8080' ? read | strobe | select : protocol === 'spi' ? select : 0);
}

/** The lines that a wiring uses for data. */
export function dataLines(wiring: Wiring): number {
  return isSerial(wiring) ? 0x01 : wiring.bits === 4 ? 0xf0 : 0xff;
}

export function pause(port: Port, nanos: number): void {
  if (nanos > 0) port.waitUntil(port.now() + nanos);
}

export function pulseReset(port: Port, levels: number, micros: number): void {
  port.write(levels & ~Line.reset);
  pause(port, micros * 1000);
  port.write(levels);
}
