import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { DotglassError } from '@dotglass/core';
import type { Kernel } from './kernel.js';

/** The scheduler may oversleep by this much, so the end of a wait is spun. */
const SPIN_NANOS = 200_000;

/** A wait for input ends after this long, so that closing is not held up. */
const POLL_MILLIS = 100;
const POLLIN = 1;

const sleeper = new Int32Array(new SharedArrayBuffer(4));

function now(): number {
  return performance.now() * 1e6;
}

function waitUntil(nanos: number): void {
  const spare = nanos - now() - SPIN_NANOS;
  if (spare > 0) Atomics.wait(sleeper, 0, 0, spare / 1e6);
  while (now() < nanos);
}

function readText(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** The real kernel. koffi is loaded only now, so that importing this package is harmless anywhere. */
export async function nativeKernel(): Promise<Kernel> {
  if (process.platform !== 'linux') {
    throw new DotglassError(
      'unsupported',
      `Real panels need Linux, and this is ${process.platform}. Use a VirtualPanel from @dotglass/simulator as the bus here.`,
    );
  }
  const { default: koffi } = await import('koffi');
  // No name means the running program, which has the C library whether that is glibc or musl.
  const libc = koffi.load(null);
  const ioctl = libc.func('int ioctl(int, unsigned long, void *)');
  const poll = promisify(libc.func('int poll(void *, unsigned long, int)').async) as (
    ...args: unknown[]
  ) => Promise<number>;
  return {
    open: (path) => openSync(path, 'r+'),
    close: closeSync,
    ioctl(descriptor, request, argument): void {
      if ((ioctl(descriptor, request, argument) as number) >= 0) return;
      const errno = koffi.errno();
      const code =
        Object.entries(koffi.os.errno).find(([, value]) => value === errno)?.[0] ?? `errno ${errno}`;
      throw Object.assign(new Error(code), { code });
    },
    addressOf: (buffer) => koffi.address(buffer),
    list: (folder) => (existsSync(folder) ? readdirSync(folder) : []),
    readText,
    writeText: (path, text) => writeFileSync(path, text, { flag: 'r+' }),
    async readSoon(descriptor, into): Promise<number> {
      const watched = new Int32Array(new ArrayBuffer(8));
      watched.set([descriptor, POLLIN]);
      return (await poll(watched, 1, POLL_MILLIS)) > 0 ? readSync(descriptor, into) : 0;
    },
    now,
    waitUntil,
  };
}
