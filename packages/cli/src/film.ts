import { type Bitmap, DotglassError } from '@dotglass/core';
import type { GifFrame } from '@dotglass/simulator';

const MOST_FRAMES = 5000;

/** Collects the pictures of a GIF. One that repeats the last only makes that one longer. */
export class Film {
  private readonly shots: { picture: Bitmap; millis: number }[] = [];
  private isFull = false;

  add(picture: Bitmap, millis: number): void {
    const last = this.shots.at(-1);
    if (last && Buffer.compare(last.picture.data, picture.data) === 0) return;
    this.isFull = this.shots.length === MOST_FRAMES;
    if (!this.isFull) this.shots.push({ picture, millis });
  }

  /** The frames, of which the last stays until `end`. */
  frames(end: number): GifFrame[] {
    const { shots } = this;
    if (this.isFull) throw new DotglassError('limit', `a GIF may have at most ${MOST_FRAMES} frames.`);
    return shots.map(({ picture, millis }, index) => ({
      picture,
      millis: (shots[index + 1]?.millis ?? end) - millis,
    }));
  }
}
