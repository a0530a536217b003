import { decodeText } from '@dotglass/core/driver';
import { Unzip, UnzipInflate } from 'fflate';
import { pushed, startOf } from './inflate.js';
import { damaged, periodOf, type Sink } from './sink.js';

const MOST_METADATA_BYTES = 65_536;
const MOST_UNIT_BYTES = 8;

interface Piece {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly isLast: boolean;
}

/** The content of a zip's files whose names are wanted, in the order in which they are stored. */
function piecesOf(chunks: Iterable<Uint8Array>, wanted: RegExp): Iterable<Piece> {
  return pushed<Piece>(chunks, 'zip', (give) => {
    // fflate keeps a file that is not started, so every one is.
    const unzip = new Unzip((file) => {
      let size = 0;
      file.ondata = (error, bytes, isLast): void => {
        if (error) throw error;
        size += bytes.length;
        if (isLast && size !== (file.originalSize ?? size))
          throw new Error(`${file.name} has the wrong length`);
        if (wanted.test(file.name)) give({ name: file.name, bytes, isLast });
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    return unzip;
  });
}

function* metadataIn(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const { bytes, isLast } of piecesOf(chunks, /^metadata$/)) {
    yield bytes;
    if (isLast) return;
  }
}

/** Reads a sigrok session: a zip of metadata and raw samples. It yields as it goes, so that frames can be taken. */
export function* readSigrok(open: () => Iterable<Uint8Array>, sink: Sink): Generator<void> {
  const metadata = decodeText(startOf(metadataIn(open()), MOST_METADATA_BYTES));
  const field = (key: string): string | undefined =>
    new RegExp(`^${key} *= *(.*?)\\s*$`, 'm').exec(metadata)?.[1];
  const unit = Number(field('unitsize'));
  const period = periodOf(field('samplerate') ?? '');
  if (!(Number.isInteger(unit) && unit >= 1 && unit <= MOST_UNIT_BYTES && period > 0))
    damaged(
      'this zip is no sigrok session with logic channels: its metadata gives no sample rate and unit size.',
    );
  const probes = Array.from({ length: 8 * unit }, (_, bit) => ({
    bit,
    name: field(`probe${bit + 1}`) ?? '',
  })).filter(({ name }) => name);
  const masks = sink.channels(probes.map(({ name }) => name));
  sink.period(period);
  // For each byte of a sample, the lines that each of its values drives.
  const tables = Array.from({ length: unit }, (_, place) =>
    new Int32Array(256).map((__, byte) =>
      probes.reduce(
        (lines, { bit }, index) =>
          bit >> 3 === place && (byte >> (bit & 7)) & 1 ? lines | masks[index] : lines,
        0,
      ),
    ),
  );

  let [sample, place, levels, last, part] = [0, 0, 0, -1, 1];
  for (const { name, bytes, isLast } of piecesOf(open(), /^logic-1(-\d+)?$/)) {
    if (name !== 'logic-1' && name !== `logic-1-${part}`)
      damaged(`the session lacks logic-1-${part}, or has it out of order.`);
    if (isLast) part++;
    for (let at = 0; at < bytes.length; at++) {
      levels |= tables[place][bytes[at]];
      if (++place < unit) continue;
      if (levels !== last) sink.levels(sample * period, levels);
      last = levels;
      levels = place = 0;
      sample++;
    }
    yield;
  }
}
