import type { Batch } from '../batch.js';
import { Step, stepKind, stepValue } from '../step.js';
import { TRACE_VERSION, type TraceHeader } from './read.js';

/** Builds the text of a trace. Reads are left out, as the format has none. */
export class TraceWriter {
  private readonly lines: string[];

  constructor({ chip, width, height }: TraceHeader) {
    this.lines = [`trace ${TRACE_VERSION} ${chip} ${width}x${height}`];
  }

  /** Adds what a batch sends. */
  add(batch: Batch): void {
    const words: string[] = [];
    let last = -1;
    for (const step of batch.steps) {
      const kind = stepKind(step);
      const value = stepValue(step);
      if (kind <= Step.data) {
        if (kind !== last) words.push(kind === Step.command ? '\ncmd' : '\ndata');
        words.push(value < 16 ? ' 0' : ' ', value.toString(16));
      } else if (kind === Step.select) words.push(`\nselect ${value}`);
      else if (kind === Step.wait) words.push(`\nwait ${value}`);
      else if (kind === Step.reset) words.push('\nreset');
      last = kind;
    }
    if (words.length > 0) this.lines.push(words.join('').slice(1));
  }

  /** Marks that the glass now shows the next frame. */
  frame(): void {
    this.lines.push('frame');
  }

  /** The lines that have not been taken yet, which are then forgotten, so that an endless trace takes no memory. */
  take(): string {
    return this.lines
      .splice(0)
      .map((line) => `${line}\n`)
      .join('');
  }

  /** The trace so far. */
  toString(): string {
    return `${this.lines.join('\n')}\n`;
  }
}
