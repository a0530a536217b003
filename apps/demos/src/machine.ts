import { cpus, freemem, hostname, totalmem, uptime } from 'node:os';
import type { Machine } from './stage.js';

/** Returns a function that reads this computer. Its first reading covers the time since start-up. */
export function machineReader(): () => Machine {
  let before: { busy: number; all: number }[] = [];
  return () => {
    const now = cpus().map(({ times: { user, nice, sys, irq, idle } }) => ({
      busy: user + nice + sys + irq,
      all: user + nice + sys + irq + idle,
    }));
    const cores = now.map(
      ({ busy, all }, core) => (busy - (before[core]?.busy ?? 0)) / (all - (before[core]?.all ?? 0) || 1),
    );
    before = now;
    return {
      name: hostname(),
      cores,
      usedBytes: totalmem() - freemem(),
      totalBytes: totalmem(),
      uptimeSeconds: uptime(),
    };
  };
}
