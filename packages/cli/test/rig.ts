import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { run } from '../src/index.js';

export const FIVE = ['nhd-12864az', 'nhd-12864wg-b', 'nhd-c12864a1z', 'nhd-12864ez', 'nhd-12864wg-f'];

export const entry = join(import.meta.dirname, '../bin/dotglass.js');

/** Recordings and other drivers' traces, which are kept beside the repository and not in it. */
export const reference = join(import.meta.dirname, '../../../../shared');
export const hasReference = existsSync(join(reference, 'workloads'));

export function noteIfSkipping(what) {
  if (!hasReference) console.warn(`Skipping ${what}: the reference folder ../shared is absent.`);
}

/** A function that gives paths in a folder which is removed after the tests. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'dotglass-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name = '') => join(folder, name);
}

export async function dotglass(...argv) {
  const result = { stdout: '', stderr: '' };
  const stream = (name) => ({ write: (text) => (result[name] += text) });
  const status = await run(argv, { stdout: stream('stdout'), stderr: stream('stderr') });
  return { status, ...result };
}

/** What the real drivers need for each recorded workload. */
export function peerCounts(chip) {
  const [names, ...rows] = readFileSync(join(reference, 'workloads/writes.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows
    .map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])))
    .filter((row) => row.controller === chip);
}

/** An emulated panel that says it is a real one with no read line, so that a display gives it the real defaults. */
export function realBus(panel) {
  return {
    connect: async (module) => ({ ...(await panel.connect(module)), readable: false, physical: true }),
    send: (batch) => panel.send(batch),
    close: () => panel.close(),
  };
}
