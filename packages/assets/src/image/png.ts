import { decode } from 'fast-png';
import { zlibSync } from 'fflate';
import { concat, crc32, Reader, word } from '../bytes.js';
import { decoding } from '../damaged.js';
import { inflate } from '../gzip.js';
import { orientationIn, upright } from './orientation.js';
import { Canvas, checkSize, type Picture } from './picture.js';

/** For each colour type: its samples in a pixel, and the depths that it may have. */
const COLOUR_TYPES: Readonly<Record<number, readonly [number, number[]] | undefined>> = {
  0: [1, [1, 2, 4, 8, 16]],
  2: [3, [8, 16]],
  3: [1, [1, 2, 4, 8]],
  4: [2, [8, 16]],
  6: [4, [8, 16]],
};

/** Each pass's first column and row, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function readChunks(reader: Reader): Map<string, Uint8Array[]> {
  const chunks = new Map<string, Uint8Array[]>();
  for (let type = ''; type !== 'IEND';) {
    const length = reader.u32();
    const start = reader.at;
    type = reader.tag();
    const data = reader.take(length);
    if (crc32(reader.bytes.subarray(start, reader.at)) !== reader.u32())
      reader.seek(start).fail("a chunk's checksum is wrong");
    if (!chunks.get(type)?.push(data)) chunks.set(type, [data]);
  }
  return chunks;
}

/** A PNG of one pass alone. fast-png misreads interlaced images of under 8 bits, but reads each pass rightly. */
function passFile(
  signature: Uint8Array,
  width: number,
  height: number,
  depth: number,
  type: number,
  rows: Uint8Array,
): Uint8Array {
  const chunk = (name: string, data: Uint8Array): Uint8Array[] => [
    word(data.length),
    new TextEncoder().encode(name),
    data,
    word(0),
  ];
  const header = concat([word(width), word(height), Uint8Array.of(depth, type === 3 ? 0 : type, 0, 0, 0)]);
  return concat([
    signature,
    ...chunk('IHDR', header),
    ...chunk('IDAT', zlibSync(rows, { level: 0 })),
    ...chunk('IEND', new Uint8Array(0)),
  ]);
}

/** Reads a PNG of any colour type and depth. An animated one gives its still image. */
export function readPng(bytes: Uint8Array): Picture {
  const reader: Reader = new Reader(bytes, 'PNG', false, 16);
  const [width, height, depth, type] = [reader.u32(), reader.u32(), reader.u8(), reader.u8()];
  const interlaced = reader.take(3)[2] === 1;
  const chunks = readChunks(reader.seek(8));
  checkSize(width, height);
  const [channels, depths] = COLOUR_TYPES[type] ?? [0, []];
  if (!depths.includes(depth)) reader.seek(24).fail(`colour type ${type} cannot have a depth of ${depth}`);

  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([x, y, across, down]) => {
      const [columns, rows] = [Math.ceil((width - x) / across), Math.ceil((height - y) / down)];
      return { x, y, across, down, columns, rows, stride: Math.ceil((columns * channels * depth) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, { rows, stride }) => sum + rows * (stride + 1), 0);
  const filtered = new Reader(inflate(concat(chunks.get('IDAT') ?? []), size, 'PNG'), 'PNG', false);

  const [palette = new Uint8Array(0)] = chunks.get('PLTE') ?? [];
  const [transparent = new Uint8Array(0)] = chunks.get('tRNS') ?? [];
  const most = 2 ** depth - 1;
  const canvas = new Canvas(width, height);
  const samples = new Array<number>(channels).fill(0);
  const isKey = (sample: number, index: number): boolean =>
    sample === transparent[2 * index] * 256 + transparent[2 * index + 1];
  const level = (index: number): number => (samples[index] * 255) / most;
  for (const { x, y, across, down, columns, rows, stride } of passes) {
    const { data } = decoding('PNG', () =>
      decode(passFile(bytes.subarray(0, 8), columns, rows, depth, type, filtered.take(rows * (stride + 1)))),
    );
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        if (depth < 8)
          samples[0] =
            (data[row * stride + ((column * depth) >> 3)] >> (8 - depth - ((column * depth) & 7))) & most;
        else
          for (let channel = 0; channel < channels; channel++)
            samples[channel] = data[(row * columns + column) * channels + channel];
        const at = (y + row * down) * width + x + column * across;
        if (type === 3) {
          const entry = samples[0] * 3;
          if (entry + 3 > palette.length) reader.fail(`colour ${samples[0]} is not in the palette`);
          canvas.set(
            at,
            palette[entry],
            palette[entry + 1],
            palette[entry + 2],
            transparent[samples[0]] ?? 255,
          );
          continue;
        }
        const alpha = channels % 2 === 0 ? level(channels - 1) : samples.every(isKey) ? 0 : 255;
        canvas.set(at, level(0), level(channels > 2 ? 1 : 0), level(channels > 2 ? 2 : 0), alpha);
      }
    }
  }
  const [exif] = chunks.get('eXIf') ?? [];
  return upright(canvas.picture('PNG'), exif ? orientationIn(exif) : 1);
}
