import { check, DotglassError, limits } from '@dotglass/core';
import { Gunzip } from 'fflate';
import { damaged, decoding } from './damaged.js';

/** Deflate expands at most about a thousandfold, so this much input cannot overshoot a limit by far. */
export const INFLATE_STEP_BYTES = 4096;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let round = 0; round < 8; round++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

const checkBytes = check.that<Uint8Array>('a Uint8Array', (value) => ArrayBuffer.isView(value));

function tooLarge(): never {
  throw new DotglassError(
    'limit',
    `the file is larger than the limit of ${limits.fileBytes / 2 ** 20} MiB after decompression.`,
  );
}

/** A file's bytes, decompressed if they are gzipped. */
export function unzip(bytes: Uint8Array): Uint8Array {
  if (checkBytes(bytes, "A file's content").length > limits.fileBytes) tooLarge();
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;

  const chunks: Uint8Array[] = [];
  let [size, crc] = [0, -1];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // fflate does not check a member's sum, and damage would otherwise come out as wrong dots.
  const sumMatches = (end: number): boolean => end >= 18 && view.getInt32(end - 8, true) === ~crc;
  const stream = new Gunzip((chunk) => {
    if ((size += chunk.length) > limits.fileBytes) tooLarge();
    for (let at = 0; at < chunk.length; at++) crc = CRC_TABLE[(crc ^ chunk[at]) & 0xff] ^ (crc >>> 8);
    chunks.push(chunk);
  });
  stream.onmember = (offset): void => {
    if (!sumMatches(offset))
      damaged(`the gzip data is damaged: the checksum before offset ${offset} is wrong.`);
    crc = -1;
  };
  decoding('gzip', () => {
    for (let at = 0; at < bytes.length; at += INFLATE_STEP_BYTES) {
      stream.push(bytes.subarray(at, at + INFLATE_STEP_BYTES), at + INFLATE_STEP_BYTES >= bytes.length);
    }
  });
  if (!sumMatches(bytes.length))
    damaged(`the gzip data is cut short or damaged: the checksum before offset ${bytes.length} is wrong.`);

  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}
