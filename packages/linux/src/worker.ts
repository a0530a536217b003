import { parentPort, workerData } from 'node:worker_threads';
import type { Hookup } from './bus/hookup.js';
import { failure, type Request, Devices } from './bus/devices.js';
import { loadKernel } from './load-kernel.js';

const hookup = workerData as Hookup;
const devices = loadKernel(hookup.kernel).then((kernel) => new Devices(kernel, hookup));
// The first request reports a failure to load.
devices.catch(() => {});

parentPort?.on('message', (request: Request) => {
  void devices
    .then((ready) => ready.answer(request), failure)
    .then((reply) => parentPort?.postMessage(reply));
});
