import {
  closeSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { unzip } from '@dotglass/assets';
import { DotglassError, limits } from '@dotglass/core';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder.',
  ENOTDIR: 'part of the path is not a folder.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'permission denied.',
  EROFS: 'the file system is read-only.',
  ENOSPC: 'the disk is full.',
};

/** Runs `work`, and puts the file's name in front of any error. */
export function about<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    return blame(path, error);
  }
}

/** Throws an error again, with the file's name in front. */
export function blame(path: string, error: unknown): never {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const kind = error instanceof DotglassError ? error.code : 'bad-file';
  throw new DotglassError(kind, `${path}: ${CAUSES[code] ?? message}`, { cause: error });
}

/** Yields from a reader of a file, and puts the file's name in front of any error. */
export function* aboutEach<T>(path: string, read: () => Iterable<T>): Generator<T> {
  const iterator = about(path, () => read()[Symbol.iterator]());
  for (;;) {
    const next = about(path, () => iterator.next());
    if (next.done) return;
    yield next.value;
  }
}

/** Reads a file or a pipe, decompressed if it is gzipped. Reading stops at the size limit. */
export function readInput(path: string): Uint8Array {
  return about(path, () => {
    const descriptor = openSync(path, 'r');
    try {
      const chunks: Uint8Array[] = [];
      for (let size = 0, count = 1; count > 0 && size <= limits.fileBytes; size += count) {
        const chunk = Buffer.allocUnsafe(1 << 16);
        count = readSync(descriptor, chunk);
        chunks.push(chunk.subarray(0, count));
      }
      return unzip(Buffer.concat(chunks));
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Writes a file whole or not at all, and never over one of the `inputs`. */
export function writeOutput(
  path: string,
  content: Uint8Array | string,
  inputs: readonly string[] = [],
): void {
  about(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to. Standard output may be a file that is being added to.
    if (existing && (!existing.isFile() || path === '/dev/stdout'))
      return writeFileSync(path, content, { flag: 'a' });
    const target = existing ? realpathSync(path) : path;
    if (inputs.some((input) => statSync(input).isFile() && realpathSync(input) === target)) {
      throw new DotglassError('bad-value', 'this is also the input, which would be lost.');
    }
    const temporary = `${target}.${process.pid}.part`;
    try {
      writeFileSync(temporary, content, { mode: existing?.mode });
      renameSync(temporary, target);
    } finally {
      if (statSync(temporary, { throwIfNoEntry: false })) rmSync(temporary);
    }
  });
}
