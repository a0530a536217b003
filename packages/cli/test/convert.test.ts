import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { loadImage } from '@dotglass/assets';
import { Bitmap, render, Text } from '@dotglass/core';
import { toGif, toPng } from '@dotglass/simulator';
import { expect, test } from 'vitest';
import { fonts, images } from '../../assets/test/samples.js';
import { dotglass, scratch } from './rig.js';

const path = scratch();

function file(name, content) {
  writeFileSync(path(name), content);
  return path(name);
}

async function lastFrame(input, ...flags) {
  expect(await dotglass('play', input, '--module', 'st7920', '--trace', path('t'), ...flags)).toMatchObject({
    status: 0,
  });
  await dotglass('replay', path('t'), '--module', 'st7920', '--frames', path('f.pbm'));
  return loadImage(readFileSync(path('f.pbm')).subarray(-1034)).bitmap;
}

test("a black-and-white image of the panel's size plays dot for dot, whatever its name says", async () => {
  const picture = render(new Text({ text: 'Dot for dot' }), { width: 128, height: 64 });
  expect(await lastFrame(file('a.jpg', toPng(picture)))).toShow(picture);
  expect(
    await lastFrame(
      file(
        'b',
        toGif([
          { picture: new Bitmap(128, 64), millis: 20 },
          { picture, millis: 20 },
        ]),
      ),
    ),
  ).toShow(picture);
});

test('other sizes are fitted, and a PBM only on request', async () => {
  expect((await lastFrame(file('c', images.PNG))).get(5, 8)).toBe(true);
  expect((await lastFrame(file('d', images.P4), '--fit', 'crop')).get(58, 29)).toBe(true);
});

test('convert previews a font, saves a subset, and says what is missing', async () => {
  const { status, stdout, stderr } = await dotglass(
    'convert',
    file('f', fonts.BDF),
    '--chars',
    'Жq',
    '--out',
    path('font.ts'),
  );
  expect([status, stderr]).toEqual([0, `${path('f')}: warning: the font lacks "q"\n`]);
  expect(stdout).toMatch(/^█▀▀▀▀▀▀▀▀▀▄\n[^]*1 glyphs, 5 dots high, encoding koi8-r/);
  expect(readFileSync(path('font.ts'), 'utf8')).toContain('export default unpackFont(');
});

test('convert scales an image', async () => {
  expect((await dotglass('convert', file('i', images.GIF), '--width', '22')).stdout).toContain('22x10;');
});

test.each([
  [fonts.BDF, ['--range', 'ascii'], 1, /none of the chosen characters/],
  [fonts.BDF, ['--range', '7e-20'], 2, /--range takes/],
  ['hello', [], 1, /no font .* no image/],
])('convert refuses case %# and writes nothing', async (content, flags, status, message) => {
  expect(await dotglass('convert', file('bad', content), '--out', path('none.ts'), ...flags)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(path('none.ts'))).toBe(false);
});
