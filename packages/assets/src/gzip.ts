import { check, DotglassError, limits } from '@dotglass/core';
import { Gunzip, Unzlib } from 'fflate';
import { concat, crc32, Reader, startsWith } from './bytes.js';
import { damaged, decoding } from './damaged.js';

/** Deflate expands at most about a thousandfold, so this much input cannot overshoot a limit by far. */
const STEP_BYTES = 4096;

const checkBytes = check.that<Uint8Array>('a Uint8Array', (value) => ArrayBuffer.isView(value));

export function tooLarge(): never {
  throw new DotglassError(
    'limit',
    `the file is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB after decompression.`,
  );
}

function pushInSteps(stream: Gunzip | Unzlib, bytes: Uint8Array, format: string): void {
  decoding(format, () => {
    for (let at = 0; at < bytes.length; at += STEP_BYTES)
      stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  });
}

/** Inflates a zlib stream whose size is known, and stops as soon as it proves larger. */
export function inflate(bytes: Uint8Array, size: number, format: string): Uint8Array {
  const whole = new Uint8Array(size);
  let at = 0;
  const stream = new Unzlib((chunk) => {
    if (at + chunk.length > size)
      damaged(`the ${format} data is damaged: it holds more than the ${size} bytes that it declares.`);
    whole.set(chunk, at);
    at += chunk.length;
  });
  pushInSteps(stream, bytes, format);
  if (at < size) damaged(`the ${format} data is cut short: it holds ${at} of ${size} bytes.`);
  return whole;
}

/** A file's bytes, decompressed if they are gzipped. */
export function unzip(bytes: Uint8Array): Uint8Array {
  if (checkBytes(bytes, "A file's content").length > limits.fileBytes) tooLarge();
  if (!startsWith(bytes, '\x1f\x8b')) return bytes;

  const chunks: Uint8Array[] = [];
  let [size, sum] = [0, 0];
  const stream = new Gunzip((chunk) => {
    if ((size += chunk.length) > limits.fileBytes) tooLarge();
    sum = crc32(chunk, sum);
    chunks.push(chunk);
  });
  // fflate does not check a member's sum, and damage would otherwise come out as wrong dots.
  const endMember = (end: number): void => {
    if (end < 18 || new Reader(bytes, 'gzip', true, end - 8).u32() !== sum) {
      damaged(`the gzip data is cut short or damaged: the checksum before offset ${end} is wrong.`);
    }
    sum = 0;
  };
  stream.onmember = endMember;
  pushInSteps(stream, bytes, 'gzip');
  endMember(bytes.length);
  return concat(chunks);
}
