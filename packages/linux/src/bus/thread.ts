import { Worker } from 'node:worker_threads';
import type { Hookup } from './hookup.js';
import type { Reply, Request } from './devices.js';

/** A way to reach the devices. */
export interface Channel {
  ask(request: Request): Promise<Reply>;
  end(): Promise<void>;
}

/** Holds the devices in a worker thread, which keeps the program alive only while it has work. */
export function startThread(hookup: Hookup): Channel {
  // The program's own flags, such as --input-type, may not suit the worker's file.
  const worker = new Worker(new URL('../worker.js', import.meta.url), { workerData: hookup, execArgv: [] });
  const waiting: ((reply: Reply) => void)[] = [];
  let ended: Reply | undefined;
  const stop = (message: string): void => {
    ended ??= { code: 'closed', message };
    for (const resolve of waiting.splice(0)) resolve(ended);
  };
  worker.on('message', (reply: Reply) => {
    waiting.shift()?.(reply);
    if (waiting.length === 0) worker.unref();
  });
  worker.on('error', (error) => stop(`The bus's worker thread failed: ${error.message}`));
  worker.on('exit', () => stop('The bus is closed.'));
  return {
    async ask(request): Promise<Reply> {
      if (ended) return ended;
      worker.ref();
      worker.postMessage(request);
      return new Promise((resolve) => waiting.push(resolve));
    },
    async end(): Promise<void> {
      worker.ref();
      await worker.terminate();
    },
  };
}
