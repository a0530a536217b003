import { Bitmap, DotglassError } from '@dotglass/core';
import type { Look } from '@dotglass/core/driver';
import { toGif, toPbm, toPng } from '@dotglass/simulator';
import type { Arguments } from './command.js';
import { Film } from './film.js';
import { openOutput, type Output, writeOutput } from './output.js';

const MOST_BYTES = 2 ** 30;

function turned(glass: Bitmap): Bitmap {
  const { width, height } = glass;
  const other = new Bitmap(width, height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) other.set(x, y, glass.get(width - 1 - x, height - 1 - y));
  return other;
}

/** Saves pictures as `--frames`, `--png` and `--gif` ask, turned as `--rotate` says. */
export class Pictures {
  count = 0;
  last: Bitmap | undefined;
  private readonly film = new Film();
  private readonly isTurned: boolean;
  private frames: Output | undefined;
  private lastMillis = 0;

  constructor(private readonly args: Arguments) {
    this.isTurned = args.choice('rotate', '0', '180') === '180';
  }

  add(glass: Bitmap, millis: number): void {
    const { args } = this;
    this.last = this.isTurned ? turned(glass) : glass;
    this.lastMillis = millis;
    this.count++;
    if (args.has('gif')) this.film.add(this.last, millis);
    if (!args.has('frames')) return;
    if (this.count * glass.data.length > MOST_BYTES)
      throw new DotglassError('limit', 'its frames pass the limit of 1 GiB.');
    this.frames ??= openOutput(args.required('frames'), args.operands);
    this.frames.write(toPbm(this.last));
  }

  finish(look: Look): void {
    const { args, last } = this;
    if (args.has('gif'))
      writeOutput(
        args.required('gif'),
        toGif(this.film.frames(this.lastMillis + 1000), { look, scale: 3 }),
        args.operands,
      );
    if (args.has('png') && last) writeOutput(args.required('png'), toPng(last, { look }), args.operands);
    this.frames?.finish();
  }

  abandon(): void {
    this.frames?.abandon();
  }
}
