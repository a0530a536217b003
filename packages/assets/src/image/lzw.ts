import type { Reader } from '../bytes.js';

const MOST_CODES = 4096;

/** Expands GIF's LZW codes into `count` pixels. Any more are dropped, as browsers drop them. */
export function expand(data: Uint8Array, rootBits: number, count: number, reader: Reader): Uint8Array {
  if (rootBits < 1 || rootBits > 8) reader.fail('its code size is wrong');
  const pixels = new Uint8Array(count);
  const clear = 1 << rootBits;
  // Each code stands for a stretch of the pixels so far.
  const starts = new Uint32Array(MOST_CODES);
  const lengths = new Uint16Array(MOST_CODES);
  let [size, next, done, lastLength] = [rootBits + 1, clear + 2, 0, 0];
  for (let bit = 0; done < count && bit + size <= data.length * 8;) {
    const at = bit >> 3;
    const code = ((data[at] | (data[at + 1] << 8) | (data[at + 2] << 16)) >> (bit & 7)) & ((1 << size) - 1);
    bit += size;
    if (code === clear + 1) break;
    if (code === clear) {
      [size, next, lastLength] = [rootBits + 1, clear + 2, 0];
      continue;
    }
    if (code > (lastLength ? next : clear)) reader.fail('a frame uses a code before defining it');
    if (lastLength && next < MOST_CODES) {
      starts[next] = done - lastLength;
      lengths[next++] = lastLength + 1;
      if (next >= 1 << size && size < 12) size++;
    }
    lastLength = code < clear ? 1 : lengths[code];
    for (let index = 0; index < lastLength; index++)
      pixels[done + index] = code < clear ? code : pixels[starts[code] + index];
    done += lastLength;
  }
  if (done < count) reader.fail(`a frame holds ${done} pixels, not ${count}`);
  return pixels;
}
