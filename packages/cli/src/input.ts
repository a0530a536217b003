import { closeSync, openSync, readSync } from 'node:fs';
import { unzip } from '@dotglass/assets';
import { limits } from '@dotglass/core';
import { about, patiently } from './files.js';

/** Reads a file or a pipe, with `-` for standard input, decompressed if it is gzipped. Reading stops at the size limit. */
export function readInput(path: string): Uint8Array {
  return about(path, () => {
    const descriptor = path === '-' ? 0 : openSync(path, 'r');
    try {
      const chunks: Uint8Array[] = [];
      for (let size = 0, count = 1; count > 0 && size <= limits.fileBytes; size += count) {
        const chunk = Buffer.allocUnsafe(1 << 16);
        count = patiently(() => readSync(descriptor, chunk));
        chunks.push(chunk.subarray(0, count));
      }
      return unzip(Buffer.concat(chunks));
    } finally {
      if (path !== '-') closeSync(descriptor);
    }
  });
}
