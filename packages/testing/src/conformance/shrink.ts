import { type Bitmap, Painter } from '@dotglass/core';

/** The most runs that are spent on making a failure smaller. */
const MOST_TRIES = 600;

/** Drops frames, then blanks ever smaller blocks of them, for as long as they still fail. */
export async function shrink(
  frames: Bitmap[],
  fails: (frames: Bitmap[]) => Promise<boolean>,
): Promise<Bitmap[]> {
  let tries = 0;
  const attempt = async (candidate: Bitmap[]): Promise<void> => {
    if (tries++ < MOST_TRIES && (await fails(candidate))) frames = candidate;
  };
  const dropFrames = async (): Promise<void> => {
    for (let index = frames.length - 1; index >= 0; index--) await attempt(frames.toSpliced(index, 1));
  };

  await dropFrames();
  const { width = 0, height = 0 } = frames.at(0) ?? {};
  for (let size = 2 ** Math.ceil(Math.log2(Math.max(width, height)) - 1); size >= 1; size /= 2) {
    for (let y = 0; y < height && tries < MOST_TRIES; y += size) {
      for (let x = 0; x < width; x += size) {
        const blanked = frames.map((frame) => frame.clone());
        for (const frame of blanked) new Painter(frame).fill(x, y, size, size, 'clear');
        if (blanked.some((frame, index) => !frame.equals(frames[index]))) await attempt(blanked);
      }
    }
  }
  tries = 0;
  await dropFrames();
  return frames;
}
