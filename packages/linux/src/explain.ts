import { DotglassError } from '@dotglass/core';

export function errnoOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Runs a call that opens `path`, and says what to do if it fails. */
export function opening<T>(path: string, group: string, whenMissing: string, open: () => T): T {
  try {
    return open();
  } catch (error) {
    const code = errnoOf(error);
    if (error instanceof DotglassError) throw error;
    if (code === 'EACCES' || code === 'EPERM') {
      throw new DotglassError(
        'no-permission',
        `Cannot open ${path}: permission denied. Add your user to the "${group}" group and log in again.`,
      );
    }
    const missing = code === 'ENOENT' || code === 'ENODEV' || code === 'ENXIO';
    const cause = missing
      ? `there is no such device. ${whenMissing}`
      : code === 'ENOTTY'
        ? `it is another kind of file. ${whenMissing}`
        : `${code}.`;
    throw new DotglassError('no-device', `Cannot open ${path}: ${cause}`, { cause: error });
  }
}
