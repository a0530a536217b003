import { DotglassError } from '@dotglass/core';
import { Gunzip } from 'fflate';
import { damaged } from './sink.js';

/** Compressed bytes are taken this many at a time, since each can grow a thousandfold. */
const PIECE_BYTES = 2048;

/** Pushes a stream through one of fflate's readers, and gives what comes out as it goes. */
export function* pushed<Item>(
  chunks: Iterable<Uint8Array>,
  format: string,
  start: (give: (item: Item) => void) => { push(bytes: Uint8Array, isLast?: boolean): void },
): Generator<Item> {
  const items: Item[] = [];
  const reader = start((item) => items.push(item));
  let offset = 0;
  const push = (bytes: Uint8Array, isLast: boolean): void => {
    try {
      reader.push(bytes, isLast);
      offset += bytes.length;
    } catch (error) {
      if (error instanceof DotglassError) throw error;
      damaged(`the ${format} data is damaged or cut short: ${(error as Error).message} (offset ${offset}).`);
    }
  };
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      push(chunk.slice(at, at + PIECE_BYTES), false);
      yield* items.splice(0);
    }
  }
  push(new Uint8Array(0), true);
  yield* items;
}

/** The first bytes of a stream. */
export function startOf(chunks: Iterable<Uint8Array>, count: number): Uint8Array {
  const start: number[] = [];
  for (const chunk of chunks) if (start.push(...chunk.subarray(0, count - start.length)) === count) break;
  return Uint8Array.from(start);
}

/** fflate does not always notice a cut, so the length that ends a gzip file is checked. */
function checkedGunzip(give: (bytes: Uint8Array) => void): {
  push(bytes: Uint8Array, isLast?: boolean): void;
} {
  let [size, stated] = [0, 0];
  const gunzip = new Gunzip((bytes) => {
    size += bytes.length;
    give(bytes);
  });
  gunzip.onmember = (): void => void (size = 0);
  return {
    push(bytes, isLast): void {
      for (const byte of bytes.subarray(-4)) stated = ((stated >>> 8) | (byte << 24)) >>> 0;
      gunzip.push(bytes, isLast);
      if (isLast && stated !== size % 2 ** 32) throw new Error('its length is wrong');
    },
  };
}

/** A stream, decompressed if it is gzipped. */
export function gunzipped(open: () => Iterable<Uint8Array>): () => Iterable<Uint8Array> {
  const [first, second] = startOf(open(), 2);
  if (first !== 0x1f || second !== 0x8b) return open;
  return () => pushed(open(), 'gzip', checkedGunzip);
}
