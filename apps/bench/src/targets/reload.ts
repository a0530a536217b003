import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Target } from './target.js';

const ROUNDS = 5;

/** An app that says when its picture has been sent. */
const appOf = (round: number): string => `import { Label, Ui } from '@dotglass/widgets';
export default async ({ display }) => {
  new Ui(display).show(new Label({ text: 'Round ${round}' }));
  await display.flush();
  console.log('shown');
};`;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/** The time from a save to the new picture under `run --watch`, over that from starting the command. */
export async function* reloadTargets(): AsyncGenerator<Target> {
  const folder = mkdtempSync(join(tmpdir(), 'dotglass-'));
  const path = join(folder, 'app.ts');
  const main = `const { run } = await import('${import.meta.resolve('@dotglass/cli')}'); await run(process.argv.slice(1));`;
  const [starts, saves]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    writeFileSync(path, appOf(2 * round));
    const started = performance.now();
    const child = spawn(process.execPath, ['--input-type=module', '-e', main, 'run', path, '--watch']);
    const shown = (): Promise<unknown> => once(child.stdout, 'data', { signal: AbortSignal.timeout(20_000) });
    try {
      await shown();
      starts.push(performance.now() - started);
      await sleep(100);
      const saved = performance.now();
      writeFileSync(path, appOf(2 * round + 1));
      await shown();
      saves.push(performance.now() - saved);
    } finally {
      child.kill();
    }
  }
  rmSync(folder, { recursive: true });
  yield {
    what: 'Time from a save to the picture under run --watch / a cold start',
    figure: median(saves) / median(starts),
    most: 0.5,
  };
}
