import type { BusCosts } from '../batch.js';
import type { Emulator } from '../emulator.js';
import type { HostCosts } from './costs.js';
import type { Decoder, Fault } from './decoder.js';
import type { Port, Wire } from './port.js';
import type { Wiring } from './wiring.js';

/** One pin of a module. */
export interface Signal {
  /** As a VCD file shows it. */
  readonly name: string;
  /** Its bit in the word of levels; see `Line`. */
  readonly bit: number;
  /** Other names that captures and hardware files may give it. Letter case and punctuation do not count. */
  readonly aliases?: readonly string[];
  /** The level that it can be tied to, if the host need not drive it. */
  readonly tied?: 0 | 1;
}

/** All that is known of one way to carry bytes to a chip. Everything else asks this, and never goes by its name. */
export interface Protocol {
  readonly name: string;
  /** The levels at which the chip does nothing. */
  readonly idle: number;
  /** Whether the chip can be read, given its read line. Default: `false`. */
  readonly readable?: boolean;
  /** Whether either side may pull the data line low at any time. Default: `false`. */
  readonly openDrain?: boolean;
  /** What a board must have, for an error: "It needs ...". Default: a list of the signals. */
  needs?(wiring: Wiring): string;
  signals(wiring: Wiring): readonly Signal[];
  costs(wiring: Wiring, host: HostCosts): BusCosts;
  /** The host's side. `polls` says that the read line is wired. */
  createWire(wiring: Wiring, port: Port, polls: boolean): Wire;
  /** The chip's side. */
  createDecoder(wiring: Wiring, chip: Emulator, onFault: (fault: Fault) => void, polls: boolean): Decoder;
}
