import { DotglassError, type ErrorCode } from '@dotglass/core';
import { type Connection, createWire, Line, type Wire, wireCosts, type Wiring } from '@dotglass/core/driver';
import { errnoOf } from '../explain.js';
import type { Kernel } from '../kernel.js';
import type { Hookup } from './hookup.js';
import { LinuxPort } from './linux-port.js';
import { play } from './score.js';

export type Request =
  | { type: 'open' }
  | { type: 'connect'; wiring: Wiring }
  | { type: 'send'; steps: Uint32Array }
  | { type: 'play'; score: Float64Array }
  | { type: 'close' };

/** `held` lists the open descriptors. Errors cross between threads as data, since a clone would lose their class and code. */
export type Reply =
  { value?: Connection | Uint8Array; held: readonly number[] } | { code: ErrorCode; message: string };

export function failure(error: unknown): Reply {
  if (error instanceof DotglassError) return { code: error.code, message: error.message };
  const cause = errnoOf(error) ?? (error as Error).message;
  return {
    code: 'bus',
    message: `A call to the panel's device failed with ${cause}. Check that it is still there; dmesg may say more.`,
  };
}

/** The worker's side of a bus: it owns the devices, and blocks on them. */
export class Devices {
  private port: LinuxPort | undefined;
  private wire: Wire | undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly hookup: Hookup,
  ) {}

  answer(request: Request): Reply {
    try {
      const value = this.perform(request);
      return { value, held: this.port?.descriptors ?? [] };
    } catch (error) {
      return failure(error);
    }
  }

  private perform(request: Request): Connection | Uint8Array | undefined {
    const { port, wire, hookup } = this;
    if (request.type === 'send' && wire) return wire.send(request.steps);
    if (request.type === 'play' && port) return void play(request.score, port);
    if (request.type === 'connect' && port) {
      const { wiring } = request;
      const polls = hookup.pins.some(({ signal }) => signal === Line.read);
      this.wire = createWire(wiring, port, polls);
      const costs = wireCosts(wiring, {
        ...port.measure(polls),
        transferMicros: hookup.transferMicros,
        polls,
      });
      return { wiring, costs, readable: polls, physical: true };
    }
    if (request.type === 'open') this.port = new LinuxPort(this.kernel, hookup);
    else if (request.type === 'close') {
      this.port = this.wire = undefined;
      port?.close();
    } else throw new DotglassError('closed', 'The bus is not connected to a module.');
    return undefined;
  }
}
