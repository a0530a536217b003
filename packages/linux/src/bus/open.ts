import { type Bus, DotglassError } from '@dotglass/core';
import type { Connection } from '@dotglass/core/driver';
import {
  type Hookup,
  i2cHookup,
  type I2cOptions,
  parallelHookup,
  type ParallelOptions,
  spiHookup,
  type SpiOptions,
} from './hookup.js';
import { wiringFor } from './fit.js';
import type { Request } from './devices.js';
import { type Channel, orAfter, startThread } from './thread.js';

/** How long closing waits for a write that is under way. */
const CLOSE_MILLIS = 1500;

/** The devices of a worker thread, open. */
export interface Opened {
  readonly ask: <T>(request: Request) => Promise<T>;
  readonly close: () => Promise<void>;
}

export async function openDevices(channel: Channel): Promise<Opened> {
  const ask = async <T>(request: Request): Promise<T> => {
    const reply = await channel.ask(request);
    if ('code' in reply) throw new DotglassError(reply.code, reply.message);
    return reply.value as T;
  };
  try {
    await ask({ type: 'open' });
  } catch (error) {
    await channel.end();
    throw error;
  }
  const close = async (): Promise<void> => {
    try {
      await orAfter(CLOSE_MILLIS, ask({ type: 'close' }));
    } finally {
      await channel.end();
    }
  };
  let closing: Promise<void> | undefined;
  return { ask, close: () => (closing ??= close()) };
}

export async function openBus(hookup: Hookup, channel: Channel): Promise<Bus> {
  const { ask, close } = await openDevices(channel);
  return {
    connect: async (module) => ask<Connection>({ type: 'connect', wiring: wiringFor(module, hookup) }),
    // A view would take its whole buffer across with it.
    send: (batch) => ask({ type: 'send', steps: batch.steps.slice() }),
    close,
  };
}

/** Opens a serial bus, on an SPI device or on plain GPIO lines. Its work runs in a worker thread. */
export async function openSpi(options: SpiOptions): Promise<Bus> {
  const hookup = spiHookup(options);
  return openBus(hookup, startThread(hookup));
}

/** Opens a 6800 or 8080 bus on GPIO lines. Its work runs in a worker thread. */
export async function openParallel(options: ParallelOptions): Promise<Bus> {
  const hookup = parallelHookup(options);
  return openBus(hookup, startThread(hookup));
}

/** Opens an I2C bus on an i2c-dev device. Its work runs in a worker thread. */
export async function openI2c(options: I2cOptions): Promise<Bus> {
  const hookup = i2cHookup(options);
  return openBus(hookup, startThread(hookup));
}
