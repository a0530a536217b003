import { ParallelWire } from './parallel.js';
import type { Port, Wire } from './port.js';
import { SerialWire } from './serial.js';
import { isSerial, type Wiring } from './wiring.js';

/** The wire for a wiring, on a port whose lines are idle. `polls` says that a parallel bus has its read line wired. */
export function createWire(wiring: Wiring, port: Port, polls = false): Wire {
  return isSerial(wiring) ? new SerialWire(wiring, port) : new ParallelWire(wiring, port, polls);
}
