import type { ImageOptions } from '@dotglass/assets';
import type { Bitmap } from '@dotglass/core';
import { blame } from './files.js';
import { type Frame, framesOf } from './frames.js';
import { filesIn, type Raw } from './streamed.js';

/** Frames that arrive over time, and how to show them. */
export interface Reel {
  readonly path: string;
  readonly raw: Raw | undefined;
  readonly size: Pick<Bitmap, 'width' | 'height'>;
  readonly options: ImageOptions;
  /** Whether a frame is dropped when a newer one has come before it could be shown. */
  readonly dropsStale: boolean;
}

/** Reads a source as fast as it comes, and gives the newest item each time. Its failure comes after its last item. */
async function* newest<Item>(source: AsyncIterable<Item>): AsyncGenerator<Item> {
  const waiting: Item[] = [];
  let hasEnded = false;
  let wake = (): void => {};
  const reading = (async (): Promise<void> => {
    for await (const item of source) {
      waiting[0] = item;
      wake();
    }
  })().finally(() => {
    hasEnded = true;
    wake();
  });
  reading.catch(() => {});
  while (waiting.length > 0 || !hasEnded) {
    if (waiting.length > 0) yield waiting.pop()!;
    else await new Promise<void>((resolve) => (wake = resolve));
  }
  await reading;
}

/** The frames of a stream, until it ends or the user interrupts. */
export async function* streamFrames({ path, raw, size, options, dropsStale }: Reel): AsyncGenerator<Frame> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const files = filesIn(path, raw, interruption.signal);
  const fit = options.fit ?? (raw && 'contain');
  let count = 0;
  try {
    for await (const file of dropsStale ? newest(files) : files)
      yield* framesOf(file, size, { ...options, fit }, count++);
  } catch (error) {
    if (!interruption.signal.aborted) blame(path === '-' ? 'standard input' : path, error);
  } finally {
    interrupt();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
