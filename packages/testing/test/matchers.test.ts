import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Bitmap } from '@dotglass/core';
import { toPng } from '@dotglass/simulator';
import { expect, onTestFinished, test } from 'vitest';

const picture = Bitmap.parse('##. .#.');

test('a wrong picture is drawn with its missing and extra dots', () => {
  expect(() => expect(picture).toShow('#.. .##')).toThrow(
    '2 dots differ ("-" missing, "+" extra). From column 0:\n   0 #+.\n   1 .#-',
  );
  expect(() => expect(picture).toShow('##.. .#..')).toThrow('The picture is 3x2, not 4x2.');
});

test('a PNG snapshot matches, and a mismatch leaves the new picture beside it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'dotglass-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a.png');
  writeFileSync(path, toPng(picture, { scale: 4 }));
  await expect(picture).toMatchPng(path);
  const other = Bitmap.parse('##. .##');
  await expect(expect(other).toMatchPng(path)).rejects.toThrow(/1 dot differs[^]*a\.actual\.png/);
  expect(new Uint8Array(readFileSync(join(folder, 'a.actual.png')))).toEqual(toPng(other, { scale: 4 }));
});
