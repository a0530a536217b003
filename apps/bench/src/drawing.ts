import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as ours from '@dotglass/core';
import { seededRandom, type TerminalOutput } from '@dotglass/simulator';
import { describeMachine } from './results.js';
import { aligned } from './table.js';
import { median } from './timing.js';

type Core = Pick<typeof ours, 'Bitmap' | 'Painter'>;

/** Draws many of one primitive. `numbers` has four for each: a place across and down a 128x64 glass, and another. */
type Primitive = (painter: ours.Painter, numbers: Int32Array) => void;

const COUNT = 4000;
const [WARM_ROUNDS, ROUNDS] = [15, 31];
const INVERT = { ink: 'invert' } as const;
const FILLED = { ink: 'invert', fill: true } as const;

// Each has its own loop, so that a call of ours is not timed with every dot. Inverting ink keeps every
// primitive in the final picture, so that comparing the pictures compares them all.
const PRIMITIVES: Readonly<Record<string, Primitive>> = {
  lines(painter, n): void {
    for (let at = 0; at < n.length; at += 4) painter.line(n[at], n[at + 1], n[at + 2], n[at + 3], 'invert');
  },
  circles(painter, n): void {
    for (let at = 0; at < n.length; at += 4)
      painter.ellipse(n[at], n[at + 1], n[at + 3] >> 1, n[at + 3] >> 1, INVERT);
  },
  discs(painter, n): void {
    for (let at = 0; at < n.length; at += 4)
      painter.ellipse(n[at], n[at + 1], n[at + 3] >> 1, n[at + 3] >> 1, FILLED);
  },
  'box outlines'(painter, n): void {
    for (let at = 0; at < n.length; at += 4)
      painter.rect(n[at], n[at + 1], n[at + 2] >> 1, n[at + 3] >> 1, INVERT);
  },
  'filled boxes'(painter, n): void {
    for (let at = 0; at < n.length; at += 4)
      painter.fill(n[at], n[at + 1], n[at + 2] >> 1, n[at + 3] >> 1, 'invert');
  },
  'single dots'(painter, n): void {
    for (let at = 0; at < n.length; at += 4) painter.dot(n[at], n[at + 1], 'invert');
  },
  text(painter, n): void {
    for (let at = 0; at < n.length; at += 4) painter.text('Flow 21.5 l/min', n[at] >> 2, n[at + 1], INVERT);
  },
};

/** Builds core as it was at a commit of this repository. */
async function coreAt(commit: string): Promise<Core> {
  const folder = mkdtempSync(join(tmpdir(), 'dotglass-'));
  try {
    const root = join(import.meta.dirname, '../../..');
    const archive = join(folder, 'core.tar');
    execFileSync('git', ['archive', '-o', archive, '--end-of-options', commit, 'packages/core/src'], {
      cwd: root,
      stdio: 'pipe',
    });
    execFileSync('tar', ['-xf', 'core.tar'], { cwd: folder });
    const { build } = await import('esbuild');
    const outfile = join(folder, 'core.mjs');
    const entryPoints = [join(folder, 'packages/core/src/index.ts')];
    await build({ entryPoints, outfile, bundle: true, format: 'esm', target: 'es2022' });
    return (await import(pathToFileURL(outfile).href)) as Core;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function drawAll(core: Core, primitive: Primitive, numbers: Int32Array): { nanos: number; dots: string } {
  const bitmap = new core.Bitmap(128, 64);
  const painter = new core.Painter(bitmap);
  const start = performance.now();
  primitive(painter, numbers);
  return { nanos: ((performance.now() - start) * 1e6) / COUNT, dots: bitmap.data.join() };
}

/** Times the painter, in turns with that of an earlier commit if one is given. Both must draw the same dots. */
export async function runDrawing(commit: string | undefined, output: TerminalOutput): Promise<void> {
  const cores = commit === undefined ? [ours] : [ours, await coreAt(commit)];
  const random = seededRandom(1);
  const numbers = Int32Array.from({ length: 4 * COUNT }, (_, at) => random() * (at % 2 ? 64 : 128));
  const rows = Object.entries(PRIMITIVES).map(([name, primitive]) => {
    const rounds = Array.from({ length: WARM_ROUNDS + ROUNDS }, () =>
      cores.map((core) => drawAll(core, primitive, numbers)),
    ).slice(WARM_ROUNDS);
    const times = cores.map((_, side) => median(rounds.map((round) => round[side].nanos)).toFixed(0));
    if (commit === undefined) return [name, ...times];
    if (rounds[0][0].dots !== rounds[0][1].dots) throw new Error(`${commit} draws other dots for ${name}.`);
    return [name, ...times, `${median(rounds.map(([now, then]) => then.nanos / now.nanos)).toFixed(1)}×`];
  });
  const heading = ['measured', 'ns each', ...(commit === undefined ? [] : [`at ${commit}`, 'as fast'])];
  output.write(`${describeMachine()}\n\n${aligned([heading, ...rows], 1)}\n`);
}
