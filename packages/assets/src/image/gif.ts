import { DotglassError } from '@dotglass/core';
import { type Frame, GifReader } from 'omggif';
import { concat, Reader } from '../bytes.js';
import { damaged, decoding } from '../damaged.js';
import { checkSize, fromRgba, type Picture } from './picture.js';

/** The most pixels in all the frames of an animation together. */
const MOST_PIXELS = 2 ** 30;

const [TO_BACKGROUND, TO_PREVIOUS] = [2, 3];
const MOST_CODES = 4096;
const TRAILER = 0x3b;

/** Walks a frame's LZW codes without expanding them. omggif trusts them, and can loop for ever on wrong ones. */
function checkCodes(bytes: Uint8Array, frame: Frame): void {
  const reader = new Reader(bytes, 'GIF', true, frame.data_offset);
  const rootBits = reader.u8();
  if (rootBits < 1 || rootBits > 8) reader.fail('its code size is wrong');
  const blocks: Uint8Array[] = [];
  for (let length = reader.u8(); length > 0; length = reader.u8()) blocks.push(reader.take(length));
  const data = concat(blocks);
  reader.seek(frame.data_offset);

  const clear = 1 << rootBits;
  const lengths = new Uint16Array(MOST_CODES).fill(1);
  let [size, next, previous, pixels] = [rootBits + 1, clear + 2, -1, 0];
  for (let bit = 0; bit + size <= data.length * 8;) {
    const at = bit >> 3;
    const code = ((data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> (bit & 7)) & ((1 << size) - 1);
    bit += size;
    if (code === clear + 1) break;
    if (code === clear) {
      [size, next, previous] = [rootBits + 1, clear + 2, -1];
      continue;
    }
    if (code > (previous < 0 ? clear : next)) reader.fail('a frame uses a code before defining it');
    if (previous >= 0 && next < MOST_CODES) {
      lengths[next++] = lengths[previous] + 1;
      if (next >= 1 << size && size < 12) size++;
    }
    pixels += lengths[(previous = code)];
  }
  if (pixels !== frame.width * frame.height)
    reader.fail(`a frame holds ${pixels} pixels, not ${frame.width * frame.height}`);
}

/** Reads each frame of a GIF as it would appear, over the frames before it. */
export function* readGif(bytes: Uint8Array): Generator<Picture> {
  const gif = decoding('GIF', () => new GifReader(bytes));
  const { width, height } = gif;
  checkSize(width, height);
  if (width * height * gif.numFrames() > MOST_PIXELS) {
    throw new DotglassError(
      'limit',
      `${gif.numFrames()} frames of ${width}x${height} pass the limit of ${MOST_PIXELS} pixels.`,
    );
  }
  const last = gif.numFrames() > 0 ? gif.frameInfo(gif.numFrames() - 1) : undefined;
  if (last && bytes.lastIndexOf(TRAILER) < last.data_offset + last.data_length) {
    damaged(`the GIF data is cut short: it has no trailer (offset ${bytes.length}).`);
  }
  let rgba = new Uint8Array(width * height * 4);
  for (let index = 0; index < gif.numFrames(); index++) {
    const frame = gif.frameInfo(index);
    if (frame.x + frame.width > width || frame.y + frame.height > height)
      damaged(`frame ${index + 1} of the GIF lies outside the image (offset ${frame.data_offset}).`);
    checkCodes(bytes, frame);
    const before = frame.disposal === TO_PREVIOUS ? rgba.slice() : rgba;
    decoding('GIF', () => gif.decodeAndBlitFrameRGBA(index, rgba));
    // Browsers show a frame with next to no delay for a tenth of a second, and files rely on it.
    yield { ...fromRgba('GIF', width, height, rgba), millis: frame.delay < 2 ? 100 : frame.delay * 10 };
    rgba = before;
    for (let y = frame.y; frame.disposal === TO_BACKGROUND && y < frame.y + frame.height; y++) {
      rgba.fill(0, (y * width + frame.x) * 4, (y * width + frame.x + frame.width) * 4);
    }
  }
}
