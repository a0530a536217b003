import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { DotglassError, limits } from '@dotglass/core';

/** The size and pixel format of frames that have no header. */
export interface Raw {
  readonly width: number;
  readonly height: number;
  readonly format: 'monob' | 'gray';
}

const MOST_HEADER_BYTES = 4096;
const GAP = '(?:\\s|#[^\\r\\n]*[\\r\\n])+';
const HEADER = new RegExp(
  `^\\s*P(?:([14])${GAP}(\\d+)${GAP}(\\d+)|([2356])${GAP}(\\d+)${GAP}(\\d+)${GAP}(\\d+))(?:\\r\\n|\\s)`,
  'i',
);

/** Where the first netpbm image ends, if that can be told yet. */
function endOfImage(bytes: Buffer): number | undefined {
  const match = HEADER.exec(bytes.toString('latin1', 0, MOST_HEADER_BYTES));
  if (!match) return undefined;
  const [type, width, height, most = 1] = match.slice(1).filter(Boolean).map(Number);
  const samples = width * height * (type % 3 === 0 ? 3 : 1);
  const start = match[0].length;
  if (type === 4) return start + Math.ceil(width / 8) * height;
  if (type > 4) return start + samples * (most > 0xff ? 2 : 1);
  if (bytes.length < start + samples) return start + samples;
  let count = 0;
  for (const { 0: word, index } of bytes
    .toString('latin1', start)
    .matchAll(type === 1 ? /#.*|\d/g : /#.*|\d+\s/g)) {
    if (word[0] !== '#' && ++count === samples) return start + index + word.length;
  }
  return undefined;
}

/** A raw frame as a netpbm file. ffmpeg's `monob` has 1 for white, and PBM has 1 for black. */
function withHeader(frame: Buffer, { width, height, format }: Raw): Buffer {
  if (format === 'gray') return Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), frame]);
  return Buffer.concat([Buffer.from(`P4 ${width} ${height}\n`), frame.map((byte) => ~byte)]);
}

/**
 * Cuts a stream into image files as they arrive: netpbm images, or raw frames. Anything else is one file, given
 * at the end. Only what has not been given yet is kept.
 */
export async function* filesIn(
  path: string,
  raw: Raw | undefined,
  signal: AbortSignal,
): AsyncGenerator<Buffer> {
  const stream = addAbortSignal(signal, path === '-' ? process.stdin : createReadStream(path));
  const rawBytes = raw && raw.height * (raw.format === 'gray' ? raw.width : Math.ceil(raw.width / 8));
  let chunks: Buffer[] = [];
  let [held, wanted, count] = [0, 0, 0];
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    held += chunk.length;
    if (Math.max(held, Number.isFinite(wanted) ? wanted : 0) > limits.fileBytes)
      throw new DotglassError(
        'limit',
        `frame ${count + 1} passes the limit of ${limits.fileBytes / 2 ** 20} MiB.`,
      );
    if (held < wanted) continue;
    let rest = Buffer.concat(chunks);
    let end = rawBytes ?? endOfImage(rest);
    for (; end !== undefined && end <= rest.length; end = rawBytes ?? endOfImage(rest)) {
      count++;
      yield raw ? withHeader(rest.subarray(0, end), raw) : rest.subarray(0, end);
      rest = rest.subarray(end);
    }
    const isOther = !raw && /^\s*([^\sp]|p[^1-6])/i.test(rest.toString('latin1', 0, MOST_HEADER_BYTES));
    if (isOther && count > 0)
      throw new DotglassError('bad-file', `frame ${count + 1} does not start with P1 to P6.`);
    [chunks, held, wanted] = [[rest], rest.length, isOther ? Infinity : (end ?? 0)];
  }
  const rest = Buffer.concat(chunks);
  if (raw && rest.length > 0)
    throw new DotglassError(
      'bad-file',
      `frame ${count + 1} is cut short: it has ${rest.length} of ${rawBytes} bytes. Check --raw and --pix-fmt.`,
    );
  if (count === 0 || /\S/.test(rest.toString('latin1', 0, MOST_HEADER_BYTES))) yield rest;
}
