import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { Bitmap, render, Text } from '@dotglass/core';
import { readTrace } from '@dotglass/core/driver';
import { replay, toPbm, toPng, toText } from '@dotglass/simulator';
import { expect, onTestFinished, test } from 'vitest';
import { findModule } from '../src/modules/index.js';
import { entry, scratch } from './rig.js';

const at = scratch();
const { module, emulate } = findModule('nhd-c12864a1z');
const pictures = ['One', 'Two', 'Three'].map((text) => render(new Text({ text }), module));
const args = (...more) => [entry, 'play', '-', '--module', module.id, ...more];
const play = (input, ...more) => spawnSync(process.execPath, args(...more), { input });
const shownBy = (trace) => Array.from(replay(readTrace(trace), emulate(module)), String);
const framesIn = (path) =>
  existsSync(path) ? (readFileSync(path, 'latin1').match(/^frame$/gm) ?? []).length : 0;
const dots = (picture, dark, light) =>
  [...String(picture).replaceAll('\n', '')].map((dot) => (dot === '#' ? dark : light));

function start(...more) {
  const child = spawn(process.execPath, args(...more));
  child.stdin.on('error', () => {});
  onTestFinished(() => child.kill());
  return child;
}

test.each([
  ['monob', (picture) => picture.data.map((byte) => ~byte), '--raw', '128x64'],
  ['gray', (picture) => dots(picture, 0, 255), '--raw', '128x64', '--pix-fmt', 'gray'],
  ['PGM in ASCII', (picture) => `P2\n# 1 2\n128 64 15\n${dots(picture, 0, 15).join(' ')}\n`],
  [
    'PPM',
    (picture) =>
      Buffer.concat([
        Buffer.from('P6 128 64 255\n'),
        Buffer.from(dots(picture, [0, 0, 0], [255, 255, 255]).flat()),
      ]),
  ],
])('%s frames give a trace on standard output, with nothing else in it', (_, encode, ...flags) => {
  const { status, stdout } = play(
    Buffer.concat(pictures.map((picture) => Buffer.from(encode(picture)))),
    '--trace',
    '-',
    ...flags,
  );
  expect([status, shownBy(stdout), stdout.includes('writes')]).toEqual([0, pictures.map(String), false]);
});

test('the trace grows as frames arrive, and a cut leaves the last whole picture', async () => {
  const child = start('--trace', at('grows.trace'), '--png', at('last.png'));
  const bytes = Buffer.concat(pictures.map(toPbm));
  child.stdin.write(bytes.subarray(0, 1040));
  await expect.poll(() => framesIn(at('grows.trace')), { timeout: 20_000 }).toBe(1);
  child.stdin.end(bytes.subarray(1040, -9));
  const [[message], [status]] = await Promise.all([once(child.stderr, 'data'), once(child, 'close')]);
  expect([status, String(message)]).toEqual([1, expect.stringMatching(/standard input: .*truncated/)]);
  expect(shownBy(readFileSync(at('grows.trace')))).toEqual(pictures.slice(0, 2).map(String));
  expect(readFileSync(at('last.png'))).toEqual(Buffer.from(toPng(pictures[1], { look: module.look })));
});

test('a live panel drops stale frames, and shows the last', () => {
  const many = Array.from({ length: 600 }, (_, index) =>
    toPbm(index < 599 ? new Bitmap(128, 64) : pictures[2]),
  );
  const output = String(play(Buffer.concat(many)).stdout);
  expect(output).toContain(toText(pictures[2]));
  expect(Number(/All (\d+) frames/.exec(output)[1])).toBeLessThan(600);
});

test('a reader that closes the pipe ends it quietly', async () => {
  const child = start('--trace', '-');
  let complaints = '';
  child.stderr.on('data', (text) => (complaints += text));
  child.stdout.destroy();
  child.stdin.write(toPbm(pictures[0]));
  expect([(await once(child, 'close'))[0], complaints]).toEqual([0, '']);
});

test('ffmpeg is shown before it ends', async ({ skip }) => {
  skip(spawnSync('ffmpeg', ['-version']).status !== 0, 'ffmpeg is absent');
  const child = start('--raw', '128x64', '--trace', at('ffmpeg.trace'));
  const ffmpeg = spawn(
    'ffmpeg',
    '-v error -re -f lavfi -i testsrc -s 128x64 -pix_fmt monob -f rawvideo -'.split(' '),
  );
  onTestFinished(() => ffmpeg.kill('SIGKILL'));
  ffmpeg.stdout.pipe(child.stdin);
  await expect.poll(() => framesIn(at('ffmpeg.trace')), { timeout: 20_000 }).toBeGreaterThan(3);
  expect(ffmpeg.exitCode).toBe(null);
  child.kill('SIGINT');
  expect((await once(child, 'close'))[0]).toBe(0);
  expect(new Set(shownBy(readFileSync(at('ffmpeg.trace')))).size).toBeGreaterThan(1);
});
