import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { loadKernel } from '../load-kernel.js';
import type { Reply, Request } from './devices.js';
import type { Hookup } from './hookup.js';

/** A way to reach the devices. */
export interface Channel {
  ask(request: Request): Promise<Reply>;
  /** Ends the thread, and closes whatever it still holds. */
  end(): Promise<void>;
}

/** A thread that is stuck in a system call ends only when that returns, and is not waited for. */
const EXIT_MILLIS = 250;

/** Holds the devices in a worker thread, which keeps the program alive only while it has work. */
export function startThread(hookup: Hookup): Channel {
  const worker = new Worker(new URL('../worker.js', import.meta.url), {
    workerData: hookup,
    // The program's own flags, such as --input-type, may not suit the worker's file.
    execArgv: [],
    // Node cannot track a line request, which comes from an ioctl, and warns when one is closed. So we track them all.
    trackUnmanagedFds: false,
  });
  const waiting: ((reply: Reply) => void)[] = [];
  let held: readonly number[] = [];
  let ended: { reply: Reply; released: Promise<void> } | undefined;

  const stop = (reply: Reply): Promise<void> => {
    ended ??= { reply, released: closeAll(hookup, held) };
    const { reply: reason, released } = ended;
    for (const resolve of waiting.splice(0)) void released.then(() => resolve(reason));
    return released;
  };
  const crash = (cause: string): void =>
    void stop({ code: 'bus', message: `The bus's worker thread ${cause}. Open the bus again.` });

  worker.on('message', (reply: Reply) => {
    if ('held' in reply) held = reply.held;
    waiting.shift()?.(reply);
    if (waiting.length === 0) worker.unref();
  });
  worker.on('error', (error: unknown) => crash(`failed with ${String(error)}`));
  const onExit = (status: number): void => crash(`ended by itself, with status ${status}`);
  worker.on('exit', onExit);
  return {
    async ask(request): Promise<Reply> {
      if (ended) return ended.reply;
      // Whatever comes of closing, the worker has given its descriptors up, and their numbers may be used again.
      const isClosing = request.type === 'close';
      worker.ref();
      worker.postMessage(request);
      return new Promise((resolve) =>
        waiting.push((reply) => {
          if (isClosing) held = [];
          resolve(reply);
        }),
      );
    },
    async end(): Promise<void> {
      worker.off('exit', onExit);
      await orAfter(EXIT_MILLIS, worker.terminate());
      worker.unref();
      await stop({ code: 'closed', message: 'The bus is closed.' });
    },
  };
}

/** Waits for `work`, but for no longer than `millis`. */
export async function orAfter<T>(millis: number, work: Promise<T>): Promise<T | undefined> {
  const timer = new AbortController();
  try {
    return await Promise.race([work, sleep(millis, undefined, { signal: timer.signal })]);
  } finally {
    timer.abort();
  }
}

/** Descriptors belong to the process, so they outlive the thread that opened them. */
async function closeAll(hookup: Hookup, descriptors: readonly number[]): Promise<void> {
  const close = async (descriptor: number): Promise<void> =>
    (await loadKernel(hookup.kernel)).close(descriptor);
  await Promise.allSettled(descriptors.map(close));
}
