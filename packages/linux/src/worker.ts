import { parentPort, workerData } from 'node:worker_threads';
import type { Hookup } from './bus/hookup.js';
import { failure, type Request, Session } from './bus/session.js';
import { loadKernel } from './load-kernel.js';

const hookup = workerData as Hookup;
const session = loadKernel(hookup.kernel).then((kernel) => new Session(kernel, hookup));
// The first request reports a failure to load.
session.catch(() => {});

parentPort?.on('message', (request: Request) => {
  void session
    .then((ready) => ready.answer(request), failure)
    .then((reply) => parentPort?.postMessage(reply));
});
