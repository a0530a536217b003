import { Bitmap } from '@dotglass/core';
import { toPng } from '@dotglass/simulator';
import { decode } from 'fast-png';
import { expect } from 'vitest';
import { diffPictures } from '../diff.js';

/** The matchers that importing this module adds to vitest. */
export interface PictureMatchers {
  /** Compares a bitmap with another, or with rows of `#` and `.`. */
  toShow(expected: Bitmap | string): void;
  /** Compares a bitmap with a PNG file, named relative to the test. vitest's `--update` writes the file. Await it. */
  toMatchPng(path: string): Promise<void>;
}

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
  interface Matchers<T> extends PictureMatchers {}
}

interface Result {
  pass: boolean;
  message: () => string;
}

/** What is used of Node, which is there wherever snapshots are. It is not imported, so that `toShow` works in a browser. */
interface NodeProcess {
  getBuiltinModule(name: 'fs'): {
    existsSync(path: string): boolean;
    mkdirSync(path: string, options: { recursive: true }): void;
    readFileSync(path: string): Uint8Array;
    writeFileSync(path: string, bytes: Uint8Array): void;
  };
  getBuiltinModule(name: 'path'): { dirname(path: string): string; resolve(...paths: string[]): string };
}

const SNAPSHOT_SCALE = 4;

function resultOf(diff: string | undefined): Result {
  return { pass: diff === undefined, message: () => diff ?? 'The pictures are equal.' };
}

function readSnapshot(bytes: Uint8Array): Bitmap {
  const { width, height, data, channels, palette, depth } = decode(bytes);
  const stride = Math.ceil((width * channels * depth) / 8);
  const bitmap = new Bitmap(Math.ceil(width / SNAPSHOT_SCALE), Math.ceil(height / SNAPSHOT_SCALE));
  for (let y = 0; y < bitmap.height; y++) {
    for (let x = 0; x < bitmap.width; x++) {
      // An optimiser may have stored the file at any depth.
      const bit = x * SNAPSHOT_SCALE * channels * depth;
      const value =
        (data[y * SNAPSHOT_SCALE * stride + (bit >> 3)] >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
      bitmap.set(x, y, palette ? palette[value][0] < 128 : value < 2 ** (depth - 1));
    }
  }
  return bitmap;
}

expect.extend({
  toShow(actual: Bitmap, expected: Bitmap | string): Result {
    return resultOf(diffPictures(typeof expected === 'string' ? Bitmap.parse(expected) : expected, actual));
  },

  async toMatchPng(actual: Bitmap, name: string): Promise<Result> {
    const { process } = globalThis as unknown as { process: NodeProcess };
    const [files, paths] = [process.getBuiltinModule('fs'), process.getBuiltinModule('path')];
    const path = paths.resolve(paths.dirname(this.testPath ?? '.'), name);
    const updating = (this.snapshotState as unknown as { _updateSnapshot: 'all' | 'new' | 'none' })
      ._updateSnapshot;
    const exists = files.existsSync(path);
    const diff = exists
      ? diffPictures(readSnapshot(files.readFileSync(path)), actual)
      : 'The file does not exist.';
    if (diff === undefined || this.isNot) return resultOf(diff);

    const accepted = updating === 'all' || (updating === 'new' && !exists);
    const target = accepted ? path : path.replace(/(\.png)?$/i, '.actual.png');
    files.mkdirSync(paths.dirname(path), { recursive: true });
    files.writeFileSync(target, toPng(actual, { scale: SNAPSHOT_SCALE }));
    return resultOf(
      accepted ? undefined : `${name}: ${diff}\nThe new picture is in ${target}. Accept it with --update.`,
    );
  },
});
