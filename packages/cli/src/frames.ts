import { type ImageOptions, loadFrames } from '@dotglass/assets';
import { type Bitmap, DotglassError } from '@dotglass/core';
import type { Arguments } from './command.js';
import { aboutEach } from './files.js';
import { readInput } from './input.js';

/** The flags that say how an image becomes dots. */
export const imageFlags: Readonly<Record<string, string>> = {
  'fit HOW': 'contain (the default), cover or crop.',
  'dither HOW': 'threshold, ordered, floyd-steinberg or atkinson.',
  'threshold N': 'Pixels darker than this, of 255, are ink. Default: 128.',
  invert: 'Makes light the ink.',
  'array NAME': 'C source: the array to read, where there are several.',
  'source-size WxH': 'C source: the size of the picture in the array.',
  'layout HOW': 'C source: rows, rows-lsb, columns or columns-msb.',
};

export function imageOptionsOf(args: Arguments): ImageOptions {
  const source = args.size('source-size');
  return {
    array: args.text('array'),
    sourceWidth: source?.width,
    sourceHeight: source?.height,
    layout: args.choice('layout', 'rows', 'rows-lsb', 'columns', 'columns-msb'),
    fit: args.choice('fit', 'contain', 'cover', 'crop'),
    dither: args.choice('dither', 'threshold', 'ordered', 'floyd-steinberg', 'atkinson'),
    threshold: args.number('threshold', 0, 256),
    invert: args.has('invert'),
  };
}

/** A picture for a panel, and how long it stays if the file says. */
export interface Frame {
  readonly bitmap: Bitmap;
  readonly millis?: number;
}

type Size = Pick<Bitmap, 'width' | 'height'>;

/** Decodes an image file's frames for a panel. In a stream, `before` images have come already. */
export function* framesOf(
  bytes: Uint8Array,
  { width, height }: Size,
  options: ImageOptions,
  before = 0,
): Generator<Frame> {
  let count = before;
  for (const { image, millis, source } of loadFrames(bytes, { ...options, width, height })) {
    count++;
    // A PBM is taken for a recording of a panel, and scaling one unasked would hide a wrong --module.
    if (source.format === 'PBM' && !options.fit && (source.width !== width || source.height !== height)) {
      throw new DotglassError(
        'bad-file',
        `image ${count} is ${source.width}x${source.height}, but the panel is ${width}x${height}. With --fit it is shown anyway.`,
      );
    }
    yield { bitmap: image.bitmap, millis };
  }
}

/** Reads every frame of an image file as a picture for a panel. */
export function readFrames(path: string, size: Size, options: ImageOptions = {}): Iterable<Frame> {
  const bytes = readInput(path);
  return aboutEach(path, () => framesOf(bytes, size, options));
}
