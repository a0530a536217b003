import { gzipSync } from 'node:zlib';
import { Bitmap } from '@dotglass/core';
import { describe, expect, test } from 'vitest';
import { loadFrames, loadImage } from '../src/index.js';
import { gif, images, jpg, PICTURE, png, savings, textImages } from './samples.js';

test.each(Object.entries(images))('a %s is shown dot for dot, gzipped or not', (_, bytes) => {
  expect(loadImage(bytes)).toEqual({ bitmap: Bitmap.parse(PICTURE) });
  expect(loadImage(gzipSync(bytes)).bitmap).toShow(PICTURE);
});

describe.each(Object.entries(textImages))('a %s', (_, text) => {
  test.each(Object.entries(savings))('%s reads the same', (_, save) => {
    expect(loadImage(save(text)).bitmap).toShow(PICTURE);
  });
});

const pngKinds = Object.entries({
  0: [1, 2, 4, 8, 16],
  2: [8, 16],
  3: [1, 2, 4, 8],
  4: [8, 16],
  6: [8, 16],
}).flatMap(([type, depths]) => depths.map((depth) => [Number(type), depth]));

test.each(pngKinds)(
  'a PNG of colour type %i and depth %i reads plain, interlaced and transparent',
  (type, depth) => {
    for (const interlaced of [false, true]) {
      expect(loadImage(png({ type, depth, interlaced }))).toEqual({ bitmap: Bitmap.parse(PICTURE) });
      const { bitmap, mask } = loadImage(png({ type, depth, interlaced, clear: true }));
      expect(bitmap).toShow(PICTURE);
      expect(mask).toShow(PICTURE);
    }
  },
);

test('frames of a GIF build on each other, as their disposal says', () => {
  const bytes = gif((writer) => {
    writer.addFrame(1, 1, 3, 1, [1, 3, 1], { transparent: 3, disposal: 3, delay: 0 });
    writer.addFrame(0, 1, 1, 1, [0], { disposal: 2, delay: 20 });
    writer.addFrame(5, 1, 1, 1, [1], { delay: 1 });
  });
  const frames = [...loadFrames(bytes)];
  expect(frames.map(({ image, millis }) => [String(image.bitmap).split('\n')[1], millis])).toEqual([
    ['#.........#', 50],
    ['##.#......#', 100],
    ['..........#', 200],
    ['.....#....#', 100],
  ]);
  expect(frames[3].image.mask.get(0, 1)).toBe(false);
});

test('a photo is turned the way that its camera was held', () => {
  expect(
    String(loadImage(jpg(6)).bitmap)
      .split('\n')
      .slice(0, 2),
  ).toEqual(['#####', '..#.#']);
  expect(
    String(loadImage(jpg(8)).bitmap)
      .split('\n')
      .slice(0, 2),
  ).toEqual(['.#...', '#...#']);
});

test('an image is contained, covered or cropped', () => {
  const bar = Buffer.from('P1 4 2 1 1 0 1 1 1 0 1');
  expect(loadImage(bar, { width: 4, height: 4 }).bitmap).toShow('.... ##.# ##.# ....');
  expect(loadImage(bar, { width: 4, height: 4, fit: 'cover' }).bitmap).toShow('##.. ##.. ##.. ##..');
  expect(loadImage(bar, { width: 2, height: 4, fit: 'crop' }).bitmap).toShow('.. #. #. ..');
  expect(loadImage(bar, { width: 8, invert: true }).bitmap).toShow('....##.. '.repeat(4));
});

test.each([
  ['threshold', 0, 0],
  ['ordered', 0.25, 0.25],
  ['floyd-steinberg', 0.24, 0.26],
  ['atkinson', 0.12, 0.22],
])('%s dithering inks from %f to %f of a quarter-dark field', (dither, least, most) => {
  const field = Buffer.concat([Buffer.from('P5 64 64 255\n'), Buffer.alloc(4096, 191)]);
  const share = String(loadImage(field, { dither }).bitmap).replace(/[^#]/g, '').length / 4096;
  expect(share).toBeGreaterThanOrEqual(least);
  expect(share).toBeLessThanOrEqual(most);
});

test.each([
  ['a huge PNG', png({ type: 0, depth: 1, size: [1e6, 1e6] }), /too large/],
  [
    'a PNG that inflates past its size',
    png({ type: 0, depth: 1, data: Buffer.alloc(1e7) }),
    /more than the 15 bytes/,
  ],
  [
    'a PNG with a flipped bit',
    images.PNG.map((byte, at) => (at === 45 ? byte ^ 1 : byte)),
    /checksum is wrong \(offset 37\)/,
  ],
  [
    'a short XBM',
    Buffer.from(textImages.XBM.replace(/0x.*\n/, '')),
    /line 14: a 11x5 XBM needs 10 values, and this has 9/,
  ],
  ['a P1 with a 2', Buffer.from('P1 2 1 0 2'), /pixel of 2.*offset 10/],
  ['plain text', Buffer.from('hello'), /not a PNG, BMP/],
])('%s is refused with the cause', (_, bytes, message) => {
  expect(() => loadImage(bytes)).toThrow(message);
});
