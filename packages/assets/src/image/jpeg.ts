import jpeg from 'jpeg-js';
import { Reader, startsWith } from '../bytes.js';
import { decoding } from '../damaged.js';
import { checkSize, fromRgba, type Picture } from './picture.js';

const [START_OF_SCAN, APP1, ORIENTATION_TAG] = [0xda, 0xe1, 0x0112];

function orientationIn(exif: Uint8Array): number {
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

/** Checks the size, and returns the Exif orientation. */
function readHeaders(bytes: Uint8Array): number {
  const reader = new Reader(bytes, 'JPEG', false, 2);
  let orientation = 1;
  for (let marker = 0; marker !== START_OF_SCAN;) {
    if (reader.u8() !== 0xff) reader.fail('a marker is missing');
    while ((marker = reader.u8()) === 0xff);
    const segment = reader.take(reader.u16() - 2);
    if (marker >= 0xc0 && marker <= 0xc2)
      checkSize(segment[3] * 256 + segment[4], segment[1] * 256 + segment[2]);
    if (marker === APP1 && startsWith(segment, 'Exif')) orientation = orientationIn(segment.subarray(6));
  }
  return orientation;
}

/** Turns a photo the way that its camera was held. */
function upright(picture: Picture, orientation: number): Picture {
  if (orientation < 2 || orientation > 8) return picture;
  const swaps = orientation > 4;
  const [flipX, flipY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = swaps ? [picture.height, picture.width] : [picture.width, picture.height];
  const gray = picture.gray.map((_, at) => {
    const [across, down] = [at % width, Math.floor(at / width)];
    const [x, y] = swaps ? [down, across] : [across, down];
    return picture.gray[
      (flipY ? picture.height - 1 - y : y) * picture.width + (flipX ? picture.width - 1 - x : x)
    ];
  });
  return { format: 'JPEG', width, height, gray };
}

/** Reads a baseline or progressive JPEG. */
export function readJpeg(bytes: Uint8Array): Picture {
  const orientation = readHeaders(bytes);
  const { width, height, data } = decoding('JPEG', () =>
    jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: 17, maxMemoryUsageInMB: 768 }),
  );
  checkSize(width, height);
  return upright(fromRgba('JPEG', width, height, data), orientation);
}
