import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { DotglassError } from '@dotglass/core';
import type { Kernel } from './kernel.js';

/** A sleep costs about this much CPU time itself, so a shorter wait is spun. */
const SHORTEST_SLEEP_NANOS = 25_000;

/** The steps by which a sleep's lead adapts. They settle where one sleep in four ends early, and the rest of it is spun. */
const LEAD_UP_NANOS = 100;
const LEAD_DOWN_NANOS = 300;

const PR_SET_TIMERSLACK = 29;

/** A wait for input ends after this long, so that closing is not held up. */
const POLL_MILLIS = 100;
const POLLIN = 1;

const sleeper = new Int32Array(new SharedArrayBuffer(4));

function now(): number {
  return performance.now() * 1e6;
}

/** Waits by sleeping, and asks to wake as much too soon as this machine oversleeps. `sharpen` runs before the first sleep. */
function createWaiter(sharpen: () => void): (nanos: number) => void {
  let leadNanos: number | undefined;
  return (nanos) => {
    if (nanos - now() >= SHORTEST_SLEEP_NANOS) {
      if (leadNanos === undefined) sharpen();
      leadNanos ??= 0;
      Atomics.wait(sleeper, 0, 0, (nanos - now() - leadNanos) / 1e6);
      const step = now() > nanos ? LEAD_UP_NANOS : -LEAD_DOWN_NANOS;
      leadNanos = Math.min(SHORTEST_SLEEP_NANOS, Math.max(0, leadNanos + step));
    }
    while (now() < nanos);
  };
}

function readText(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** The real kernel, which a test rig's own can build on. koffi is loaded only now, so that importing this package is harmless anywhere. */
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
  const prctl = libc.func('int prctl(int, unsigned long, unsigned long, unsigned long, unsigned long)');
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
    // By default a thread's sleep may be 50 µs late, so that the kernel can wake several at once.
    waitUntil: createWaiter(() => void prctl(PR_SET_TIMERSLACK, 1, 0, 0, 0)),
  };
}
