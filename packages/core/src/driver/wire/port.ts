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
  /** Sends one I2C message, and says whether it was acknowledged. Without it, an I2C wire works the lines itself. */
  message?(address: number, bytes: Uint8Array, periodNanos: number): boolean;
}

/** Turns the steps of a batch into a chip's electrical protocol. */
export interface Wire {
  /** Returns the bytes read. */
  send(steps: Uint32Array): Uint8Array;
}

/** Lets time pass on a port. */
export function pause(port: Port, nanos: number): void {
  if (nanos > 0) port.waitUntil(port.now() + nanos);
}

/** Pulses the reset line, and leaves the others at `levels`. */
export function pulseReset(port: Port, levels: number, micros: number): void {
  port.write(levels & ~Line.reset);
  pause(port, micros * 1000);
  port.write(levels);
}
