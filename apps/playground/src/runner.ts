import type { Frame, Reply, Request } from './messages.js';

/** What a runner tells the page. */
export interface Listener {
  onFrame(frame: Frame): void;
  onTrace(text: string): void;
  onPrint(text: string): void;
  onError(message: string): void;
}

const TICK_MILLIS = 33;
const PATIENCE_MILLIS = 3000;
/** A capture is no code that could loop, and may have a long way to its next picture. */
const CAPTURE_PATIENCE_MILLIS = 120_000;

/** Keeps a worker ticking, and ends one that fails or stops answering. */
export class Runner {
  paused = false;
  private worker: Worker | undefined;
  private ready = false;
  private unanswered = 0;
  private silentTicks = 0;
  private lastTick = 0;
  private patienceMillis = PATIENCE_MILLIS;

  constructor(private readonly listener: Listener) {
    setInterval(() => this.tick(), TICK_MILLIS);
  }

  /** Starts afresh, so that nothing of the last code lives on. */
  start(first: Request): void {
    this.stop();
    this.patienceMillis = first.type === 'capture' ? CAPTURE_PATIENCE_MILLIS : PATIENCE_MILLIS;
    const worker = (this.worker = new Worker(new URL('./worker/index.ts', import.meta.url), {
      type: 'module',
    }));
    worker.onerror = (): void => this.fail('The worker could not be started.');
    worker.onmessage = ({ data }: MessageEvent<Reply | 'ready'>): void => {
      if (this.worker !== worker) return;
      if (data !== 'ready') return this.receive(data);
      this.ready = true;
      this.send(first);
    };
  }

  /** Returns whether there is a program to take it. */
  send(request: Request): boolean {
    if (!this.ready) return false;
    if (request.type !== 'input') this.unanswered++;
    this.worker?.postMessage(request);
    return true;
  }

  private receive(reply: Reply): void {
    if (reply.type === 'print') return this.listener.onPrint(reply.text);
    this.unanswered = Math.max(0, this.unanswered - 1);
    this.silentTicks = 0;
    if (reply.type === 'error') this.fail(reply.message);
    else if (reply.type === 'trace') this.listener.onTrace(reply.text);
    else if (reply.type === 'frame' && reply.frame) this.listener.onFrame(reply.frame);
  }

  private tick(): void {
    // Counting ticks, not time, keeps a tab that was asleep from being taken for a hang.
    if (this.unanswered > 0) {
      if (++this.silentTicks * TICK_MILLIS > this.patienceMillis)
        this.fail(
          `The code did not come back for ${this.patienceMillis / 1000} seconds, so it was stopped. Is there an endless loop?`,
        );
      return;
    }
    const now = performance.now();
    if (!this.paused) this.send({ type: 'advance', millis: Math.min(100, now - this.lastTick) });
    this.lastTick = now;
  }

  private fail(message: string): void {
    this.stop();
    this.listener.onError(message);
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.ready = false;
    this.unanswered = this.silentTicks = 0;
  }
}
