import { type Bitmap, check, DotglassError } from '@dotglass/core';
import type { Look } from '@dotglass/core/driver';
import { encode } from 'fast-png';
import { GifWriter } from 'omggif';
import { mix, type Rgb, rgb } from './colour.js';

/** How a picture of the glass is made. */
export interface ImageOptions {
  /** Pixels from one dot to the next, 1-16. Default: 4 with a look, otherwise 1. */
  readonly scale?: number;
  /** A module's colours, with a margin and gaps between the dots. Default: plain black on white. */
  readonly look?: Look;
}

/** A picture and how long it stays. */
export interface GifFrame {
  readonly picture: Bitmap;
  readonly millis: number;
}

interface Indexed {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** The background, a lit dot, a dark dot, and the gap beside a lit dot. */
  readonly palette: Rgb[];
}

function enlarge(picture: Bitmap, { look, scale = look ? 4 : 1 }: ImageOptions): Indexed {
  check.integer(1, 16)(scale, 'The scale');
  const [paper, ink] = [rgb(look?.paper ?? '#ffffff'), rgb(look?.ink ?? '#000000')];
  const margin = look ? 3 * scale : 0;
  const solid = look && scale >= 3 ? scale - 1 : scale;
  const [width, height] = [picture.width * scale + 2 * margin, picture.height * scale + 2 * margin];
  const data = new Uint8Array(width * height);
  for (let y = 0; y < picture.height * scale; y++) {
    for (let x = 0; x < picture.width * scale; x++) {
      const lit = picture.get(Math.floor(x / scale), Math.floor(y / scale));
      const inGap = x % scale >= solid || y % scale >= solid;
      data[(y + margin) * width + x + margin] = lit ? (inGap ? 3 : 1) : inGap || !look ? 0 : 2;
    }
  }
  // The real gap is thinner than a pixel, so its pixel is partly inked.
  const gapInk = Math.max(0, 1 - (1 - (look?.dotFill ?? 1)) * scale);
  return { width, height, data, palette: [paper, ink, mix(paper, ink, 0.05), mix(paper, ink, gapInk)] };
}

/** A picture as the bytes of a PNG file. */
export function toPng(picture: Bitmap, options: ImageOptions = {}): Uint8Array {
  const { width, height, data, palette } = enlarge(picture, options);
  return encode({
    width,
    height,
    data,
    depth: 8,
    channels: 1,
    palette: palette.map((colour) => [...colour]),
  });
}

/** Pictures as the bytes of a GIF file that loops. */
export function toGif(frames: readonly GifFrame[], options: ImageOptions = {}): Uint8Array {
  if (frames.length === 0) throw new DotglassError('bad-value', 'A GIF needs at least one frame.');
  const { width, height, palette } = enlarge(frames[0].picture, options);
  const bytes: number[] = [];
  const writer = new GifWriter(bytes, width, height, {
    loop: 0,
    palette: palette.map(([r, g, b]) => (r << 16) | (g << 8) | b),
  });
  for (const { picture, millis } of frames) {
    // Viewers slow down any frame that is shorter than two hundredths of a second.
    const delay = Math.min(0xffff, Math.max(2, Math.round(millis / 10)));
    writer.addFrame(0, 0, width, height, enlarge(picture, options).data as unknown as number[], { delay });
  }
  return Uint8Array.from(bytes.slice(0, writer.end()));
}

/** A picture as the bytes of a binary PBM file. Several, one after another, make a multi-image file. */
export function toPbm(picture: Bitmap): Uint8Array {
  const header = new TextEncoder().encode(`P4\n${picture.width} ${picture.height}\n`);
  const bytes = new Uint8Array(header.length + picture.data.length);
  bytes.set(header);
  bytes.set(picture.data, header.length);
  return bytes;
}
