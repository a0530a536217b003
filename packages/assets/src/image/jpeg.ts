import jpeg from 'jpeg-js';
import { Reader, startsWith } from '../bytes.js';
import { decoding } from '../damaged.js';
import { orientationIn, upright } from './orientation.js';
import { checkSize, fromRgba, type Picture } from './picture.js';

const [START_OF_SCAN, APP0, APP1, APP14] = [0xda, 0xe0, 0xe1, 0xee];

/** Checks the size, and finds the Exif orientation and whether the colours are coded as RGB and not YCbCr. */
function readHeaders(bytes: Uint8Array): { orientation: number; isRgb: boolean } {
  const reader = new Reader(bytes, 'JPEG', false, 2);
  let orientation = 1;
  let components = '';
  let isJfif = false;
  let adobeTransform: number | undefined;
  for (let marker = 0; marker !== START_OF_SCAN;) {
    if (reader.u8() !== 0xff) reader.fail('a marker is missing');
    while ((marker = reader.u8()) === 0xff);
    const segment = reader.take(reader.u16() - 2);
    if (marker >= 0xc0 && marker <= 0xc2) {
      checkSize(segment[3] * 256 + segment[4], segment[1] * 256 + segment[2]);
      components = String.fromCharCode(...segment.subarray(6, 18).filter((_, at) => at % 3 === 0));
    }
    if (marker === APP0 && startsWith(segment, 'JFIF')) isJfif = true;
    if (marker === APP1 && startsWith(segment, 'Exif')) orientation = orientationIn(segment.subarray(6));
    if (marker === APP14 && startsWith(segment, 'Adobe')) adobeTransform = segment[11];
  }
  const saysRgb = adobeTransform === undefined ? components === 'RGB' : adobeTransform === 0;
  return { orientation, isRgb: components.length === 3 && !isJfif && saysRgb };
}

/** Reads a baseline or progressive JPEG. */
export function readJpeg(bytes: Uint8Array): Picture {
  const { orientation, isRgb } = readHeaders(bytes);
  const colorTransform = isRgb ? false : undefined;
  const { width, height, data } = decoding('JPEG', () =>
    jpeg.decode(bytes, { useTArray: true, colorTransform, maxResolutionInMP: 17, maxMemoryUsageInMB: 768 }),
  );
  checkSize(width, height);
  return upright(fromRgba('JPEG', width, height, data), orientation);
}
