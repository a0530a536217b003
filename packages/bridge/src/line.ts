import type { Clock } from '@dotglass/core';
import { type Answer, AnswerReader } from './packets.js';
import type { Streams } from './port.js';

/** The end of a wait is timed apart, so that an answer that came while the program was busy is still seen. */
const LAST_LOOK_MILLIS = 20;

/** An open port, as packets. */
export class Line {
  /** Whether the port has failed or closed. */
  isBroken = false;
  private readonly answers: Answer[] = [];
  private readonly parser = new AnswerReader();
  private readonly reader: ReadableStreamDefaultReader<Uint8Array>;
  private readonly writer: WritableStreamDefaultWriter<Uint8Array>;
  private wake = (): void => {};

  /** @param intercept Sees each answer first, and says whether it has taken it. */
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly intercept: (answer: Answer) => boolean,
  ) {
    this.reader = streams.readable.getReader();
    this.writer = streams.writable.getWriter();
    const onEnd = (): void => this.noteBreak();
    this.listen().then(onEnd, onEnd);
  }

  /** A failure shows as a broken line. */
  write(bytes: readonly number[]): void {
    this.writer.write(Uint8Array.from(bytes)).catch(() => this.noteBreak());
  }

  /** The next answer, or nothing if the time runs out or the line breaks. */
  async next(millis: number): Promise<Answer | undefined> {
    for (const wait of [millis, LAST_LOOK_MILLIS]) {
      if (this.answers.length > 0 || this.isBroken) break;
      let cancel = (): void => {};
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        cancel = this.clock.after(wait, resolve);
      });
      cancel();
    }
    return this.answers.shift();
  }

  /** Forgets all that has come. */
  clear(): void {
    this.answers.length = 0;
    this.parser.clear();
  }

  /** Never rejects: a port that has gone may not close either. */
  async close(): Promise<void> {
    const { reader, writer } = this;
    this.noteBreak();
    await Promise.allSettled([reader.cancel(), writer.abort()]);
    reader.releaseLock();
    writer.releaseLock();
    await this.streams.close().catch(() => {});
  }

  private noteBreak(): void {
    this.isBroken = true;
    this.wake();
  }

  private async listen(): Promise<void> {
    for (let read = await this.reader.read(); !read.done; read = await this.reader.read()) {
      for (const answer of this.parser.take(read.value))
        if (!this.intercept(answer)) this.answers.push(answer);
      if (this.answers.length > 0) this.wake();
    }
  }
}
