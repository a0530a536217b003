import { DotglassError } from '@dotglass/core';

/** Throws the error for a file that cannot be read. */
export function damaged(cause: string): never {
  throw new DotglassError('bad-file', cause);
}

/** Runs another library's decoder, and turns whatever it throws into our own error. */
export function decoding<T>(format: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (error instanceof DotglassError) throw error;
    const cause = (error instanceof Error ? error.message : String(error))
      .replace(/[^ -~]+/g, ' ')
      .slice(0, 120);
    throw new DotglassError('bad-file', `the ${format} data is damaged: ${cause}`, { cause: error });
  }
}
