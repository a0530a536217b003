import { Reader } from '../bytes.js';
import type { Picture } from './picture.js';

const ORIENTATION_TAG = 0x0112;

/** The orientation in Exif data, or 1 for upright. */
export function orientationIn(exif: Uint8Array): number {
  try {
    const reader = new Reader(exif, 'Exif', exif[0] === 0x49, 4);
    for (let entries = reader.seek(reader.u32()).u16(); entries > 0; entries--) {
      const entry = new Reader(reader.take(12), 'Exif', reader.littleEndian);
      if (entry.u16() === ORIENTATION_TAG) return entry.seek(8).u16();
    }
  } catch {
    // Damaged metadata is no reason to refuse the picture.
  }
  return 1;
}

/** Turns a photo the way that its camera was held. */
export function upright(picture: Picture, orientation: number): Picture {
  if (orientation < 2 || orientation > 8) return picture;
  const swaps = orientation > 4;
  const [flipX, flipY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = swaps ? [picture.height, picture.width] : [picture.width, picture.height];
  const turned = (plane: Uint8Array): Uint8Array =>
    plane.map((_, at) => {
      const [across, down] = [at % width, Math.floor(at / width)];
      const [x, y] = swaps ? [down, across] : [across, down];
      return plane[
        (flipY ? picture.height - 1 - y : y) * picture.width + (flipX ? picture.width - 1 - x : x)
      ];
    });
  return {
    ...picture,
    width,
    height,
    gray: turned(picture.gray),
    alpha: picture.alpha && turned(picture.alpha),
  };
}
