import { closeSync, openSync, realpathSync, renameSync, rmSync, statSync, writeSync } from 'node:fs';
import { DotglassError } from '@dotglass/core';
import { about, patiently } from './files.js';

/** A file that is being written. */
export interface Output {
  write(content: Uint8Array | string): void;
  /** Puts the file in place. */
  finish(): void;
  /** Removes what was written, unless it is in place already. */
  abandon(): void;
}

export function isStandardOutput(path: string | undefined): boolean {
  return path === '-' || path === '/dev/stdout';
}

function writeAll(descriptor: number, content: Uint8Array | string): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let at = 0; at < bytes.length;) at += patiently(() => writeSync(descriptor, bytes, at));
}

/**
 * Opens an output, with `-` for standard output, and never one of the `inputs`. It is written beside its place
 * and moved there when it is whole, unless it is to be read while it `grows`.
 */
export function openOutput(path: string, inputs: readonly string[] = [], grows = false): Output {
  const writing =
    (descriptor: number): Output['write'] =>
    (content) =>
      about(path, () => writeAll(descriptor, content));
  if (isStandardOutput(path)) return { write: writing(1), finish(): void {}, abandon(): void {} };
  return about(path, (): Output => {
    const existing = statSync(path, { throwIfNoEntry: false });
    const target = existing?.isFile() ? realpathSync(path) : path;
    if (inputs.some((input) => input !== '-' && statSync(input).isFile() && realpathSync(input) === target))
      throw new DotglassError('bad-value', 'this is also the input, which would be lost.');
    // A device or a pipe cannot be replaced, only written to.
    const isDirect = grows || (existing !== undefined && !existing.isFile());
    const written = isDirect ? target : `${target}.${process.pid}.part`;
    const descriptor = openSync(written, 'w', existing?.mode);
    let isOpen = true;
    const close = (): void => {
      if (isOpen) closeSync(descriptor);
      isOpen = false;
    };
    return {
      write: writing(descriptor),
      finish(): void {
        close();
        if (!isDirect) about(path, () => renameSync(written, target));
      },
      abandon(): void {
        close();
        if (!isDirect) rmSync(written, { force: true });
      },
    };
  });
}

/** Writes a file whole or not at all, and never over one of the `inputs`. `-` is standard output. */
export function writeOutput(
  path: string,
  content: Uint8Array | string,
  inputs: readonly string[] = [],
): void {
  const output = openOutput(path, inputs);
  try {
    output.write(content);
    output.finish();
  } finally {
    output.abandon();
  }
}
