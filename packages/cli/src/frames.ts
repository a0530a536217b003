import { readPictures } from '@dotglass/assets';
import { Bitmap, DotglassError } from '@dotglass/core';
import { aboutEach, readInput } from './files.js';

export const imageFlags = {};
export function imageOptionsOf(_args: unknown): object {
  return {};
}
/** Reads every frame of an image file as a picture for a panel. */
export function readFrames(
  path: string,
  panel: { readonly width: number; readonly height: number },
  _options = {},
): Iterable<{ bitmap: Bitmap; millis?: number }> {
  const bytes = readInput(path);
  return aboutEach(path, function* (): Generator<{ bitmap: Bitmap }> {
    let count = 0;
    for (const { width, height, gray } of readPictures(bytes)) {
      count++;
      if (width !== panel.width || height !== panel.height) {
        throw new DotglassError(
          'bad-file',
          `image ${count} is ${width}x${height}, but the panel is ${panel.width}x${panel.height}.`,
        );
      }
      const bitmap = new Bitmap(width, height);
      gray.forEach((level, at) => bitmap.set(at % width, Math.floor(at / width), level < 128));
      yield { bitmap };
    }
    if (count === 0) throw new DotglassError('bad-file', 'the file is empty.');
  });
}
