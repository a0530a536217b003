import { DotglassError } from '../../errors.js';
import { limits } from '../../limits.js';
import { Batch } from '../batch.js';
import { decodeText } from '../text-file.js';

/** What the first line of a trace says. */
export interface TraceHeader {
  readonly chip: string;
  readonly width: number;
  readonly height: number;
}

/** One line of a trace that does something. */
export interface TraceLine {
  /** Counted from 1. */
  readonly number: number;
  /** What to send; the same object for every line. On a `frame` line it is `undefined`. */
  readonly batch: Batch | undefined;
}

/** A trace whose header has been read. Its lines are read, and checked, as they are asked for. */
export interface Trace extends TraceHeader {
  lines(): Iterable<TraceLine>;
}

export const TRACE_VERSION = 1;

const LONGEST_WAIT_MICROS = 3_600_000_000;

function fail(line: number, cause: string): never {
  throw new DotglassError('bad-file', `line ${line}: ${cause}`);
}

function quote(word: string): string {
  return JSON.stringify(word.slice(0, 24));
}

/** The words of each line that has any, with the line's number. */
function* wordsOf(text: string): Generator<[number, string[]]> {
  for (let at = 0, number = 1; at < text.length; number++) {
    const end = text.indexOf('\n', at) + 1 || text.length;
    const content = text.slice(at, end).split('#', 1)[0].trim();
    if (content) yield [number, content.toLowerCase().split(/\s+/)];
    at = end;
  }
}

function wholeNumber(line: number, [name, ...rest]: string[], most: number): number {
  if (rest.length !== 1 || !/^\d+$/.test(rest[0]) || Number(rest[0]) > most) {
    fail(line, `"${name}" takes one decimal number up to ${most}, not ${quote(rest.join(' '))}.`);
  }
  return Number(rest[0]);
}

function append(batch: Batch, line: number, words: string[]): void {
  const [name, ...rest] = words;
  if (name === 'cmd' || name === 'data') {
    if (rest.length === 0) fail(line, `"${name}" needs at least one byte.`);
    for (const word of rest) {
      if (!/^[0-9a-f]{2}$/.test(word)) fail(line, `${quote(word)} is not a byte of two hex digits.`);
      if (name === 'cmd') batch.command(parseInt(word, 16));
      else batch.data(parseInt(word, 16));
    }
  } else if (name === 'select') batch.select(wholeNumber(line, words, 255));
  else if (name === 'wait') batch.wait(wholeNumber(line, words, LONGEST_WAIT_MICROS));
  else if (name !== 'reset' && name !== 'frame') {
    fail(line, `${quote(name)} is not an operation. They are: reset, wait, select, cmd, data, frame.`);
  } else if (rest.length > 0) fail(line, `"${name}" takes nothing after it.`);
  else if (name === 'reset') batch.reset();
}

/** Reads a trace. A wrong line is an error that gives its number. */
export function readTrace(source: string | Uint8Array): Trace {
  if (source.length > limits.fileBytes)
    throw new DotglassError('limit', `A trace may be at most ${limits.fileBytes} bytes.`);
  const text = decodeText(typeof source === 'string' ? new TextEncoder().encode(source) : source);
  const [[first, words] = [1, []]] = wordsOf(text);
  const header = /^trace (\d+) ([\w.-]+) (\d+)x(\d+)$/.exec(words.join(' '));
  if (!header) fail(first, 'a trace starts with "trace 1 CHIP WIDTHxHEIGHT".');
  if (Number(header[1]) !== TRACE_VERSION)
    fail(first, `this is a version ${header[1]} trace, and only version ${TRACE_VERSION} can be read.`);
  return {
    chip: header[2],
    width: Number(header[3]),
    height: Number(header[4]),
    *lines(): Generator<TraceLine> {
      const batch = new Batch();
      for (const [number, words] of wordsOf(text)) {
        if (number === first) continue;
        batch.clear();
        append(batch, number, words);
        yield { number, batch: words[0] === 'frame' ? undefined : batch };
      }
    },
  };
}
