import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { about, readFrames } from '@dotglass/cli';
import { Bitmap, type Bus, Display, DotglassError, type Module, Painter } from '@dotglass/core';
import { demos, FRAME_MILLIS, rehearse } from '@dotglass/demos';
import { seededRandom } from '@dotglass/simulator';

/** Makes one flush happen, with whatever measuring goes round it. */
export type Flush = (flush: () => Promise<unknown>, display: Display) => Promise<void>;

/** Something to show. Every run gives the same frames. */
export interface Workload {
  readonly name: string;
  readonly kind: 'demo' | 'worst case' | 'recording';
  /** The time from one flush to the next. */
  readonly frameMillis: number;
  /** For a capture: what the device itself sent after the first frame. */
  readonly deviceWrites?: number;
  play(module: Module, bus: Bus, around: Flush): Promise<void>;
}

/** Frames, and how long each is shown. */
export interface Film {
  readonly frames: readonly Bitmap[];
  readonly millis: readonly number[];
}

const DEMO_SECONDS = 10;
const WORST_CASE_FRAMES = 30;
const IMAGE_FILE = /\.(pbm|pgm|ppm|pnm|png|gif|bmp|jpe?g|xbm)(\.gz)?$/i;

/** Shows frames one after another on a new display. */
export async function playFrames(
  frames: Iterable<Bitmap>,
  module: Module,
  bus: Bus,
  around: Flush,
): Promise<void> {
  const display = await Display.open({ module, bus, autoFlush: false, repair: false });
  for (const frame of frames) await around(() => display.show(frame), display);
}

export function ofFrames(
  name: string,
  kind: Workload['kind'],
  framesFor: (module: Module) => Iterable<Bitmap>,
): Workload {
  return {
    name,
    kind,
    frameMillis: 1000 / 15,
    play: async (module, bus, around) => playFrames(framesFor(module), module, bus, around),
  };
}

function* noise({ width, height }: Module): Generator<Bitmap> {
  const random = seededRandom(1);
  for (let frame = 0; frame < WORST_CASE_FRAMES; frame++) {
    yield Bitmap.fromBytes(
      width,
      height,
      new Bitmap(width, height).data.map(() => random() * 256),
      'msb-first',
    );
  }
}

/** Every byte changes in every frame. */
function* inversion(module: Module): Generator<Bitmap> {
  const [picture] = noise(module);
  for (let frame = 0; frame < WORST_CASE_FRAMES; frame++) {
    yield picture.clone();
    new Painter(picture).fill(0, 0, picture.width, picture.height, 'invert');
  }
}

export const builtIn: readonly Workload[] = [
  ...[...demos].map(([name, demo]): Workload => ({
    name,
    kind: 'demo',
    frameMillis: FRAME_MILLIS,
    play: async (module, bus, around) =>
      void (await rehearse(demo, module, bus, DEMO_SECONDS, (display) =>
        around(() => display.flush(), display),
      )),
  })),
  ofFrames('noise', 'worst case', noise),
  ofFrames('inversion', 'worst case', inversion),
];

/** The recording at a path, or each one in a folder. */
export function recordingsAt(path: string): Workload[] {
  const paths = about(path, () => {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path)
      .filter((name) => IMAGE_FILE.test(name))
      .sort();
    if (names.length === 0) throw new DotglassError('bad-file', 'the folder has no image files.');
    return names.map((name) => join(path, name));
  });
  return paths.map((file) =>
    ofFrames(basename(file).replace(IMAGE_FILE, ''), 'recording', (module) => {
      const frames = Array.from(readFrames(file, module), ({ bitmap }) => bitmap);
      if (frames.length < 2)
        throw new DotglassError(
          'bad-file',
          `${file}: a recording needs two frames or more, since the first is not counted.`,
        );
      return frames;
    }),
  );
}
