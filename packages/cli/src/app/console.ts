import { Console } from 'node:console';
import { Writable } from 'node:stream';

/** Sends what `console` prints elsewhere, until the returned function is called. */
export function divertConsole(
  onOutput: (text: string) => void,
  onComplaint: (text: string) => void,
): () => void {
  const into = (take: (text: string) => void): Writable =>
    new Writable({
      write(chunk: Buffer, _, done): void {
        take(chunk.toString());
        done();
      },
    });
  const original = globalThis.console;
  globalThis.console = new Console({ stdout: into(onOutput), stderr: into(onComplaint) });
  return () => void (globalThis.console = original);
}

/** Passes on whatever nobody catches, until the returned function is called. */
export function catchStrays(onError: (error: unknown) => void): () => void {
  process.on('uncaughtException', onError).on('unhandledRejection', onError);
  return () => void process.off('uncaughtException', onError).off('unhandledRejection', onError);
}
