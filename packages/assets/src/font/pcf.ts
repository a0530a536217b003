import { Bitmap, type Glyph, lazyFont } from '@dotglass/core';
import { Reader } from '../bytes.js';
import { byCodePoint, describe } from './encoding.js';
import { checkMeasures, type LoadedFont } from './source.js';

const TABLE = {
  properties: 1,
  accelerators: 2,
  metrics: 4,
  bitmaps: 8,
  encodings: 32,
  bdfAccelerators: 256,
} as const;

/** Bits of a table's format. */
const [BIG_ENDIAN, TOP_BIT_FIRST, COMPRESSED_METRICS] = [0x4, 0x8, 0x100];
const NO_GLYPH = 0xffff;

interface Table {
  readonly reader: Reader;
  readonly format: number;
}

interface Metrics {
  readonly left: number;
  readonly width: number;
  readonly advance: number;
  readonly top: number;
  readonly height: number;
}

function readProperties({ reader }: Table): Map<string, string> {
  const count = reader.u32();
  reader.need(count * 9);
  const entries = Array.from({ length: count }, () => [reader.u32(), reader.u8(), reader.i32()]);
  reader.take(-count & 3);
  const strings = reader.take(reader.u32());
  const decoder = new TextDecoder('latin1');
  const string = (at: number): string => decoder.decode(strings.subarray(at, at + 1024)).split('\0', 1)[0];
  return new Map(
    entries.map(([name, isString, value]) => [string(name), isString ? string(value) : String(value)]),
  );
}

function readMetrics({ reader, format }: Table): Metrics[] {
  const compressed = (format & COMPRESSED_METRICS) !== 0;
  const count = compressed ? reader.u16() : reader.u32();
  reader.need(count * (compressed ? 5 : 12));
  const next = (): number => (compressed ? reader.u8() - 0x80 : reader.i16());
  return Array.from({ length: count }, (): Metrics => {
    const [left, right, advance, top, descent] = [next(), next(), next(), next(), next()];
    // The full form ends with attributes, and only it can hold an outsize glyph.
    if (!compressed) {
      reader.u16();
      checkMeasures(`offset ${reader.at}`, left, right - left, advance, top, top + descent);
    }
    if (right < left || top + descent < 0) reader.fail('a glyph has a negative size');
    return { left, width: right - left, advance, top, height: top + descent };
  });
}

/** Checks that every glyph's dots are there, and returns a function that decodes one. */
function readBitmaps({ reader, format }: Table, metrics: readonly Metrics[]): (index: number) => Glyph {
  if (reader.u32() !== metrics.length) reader.fail('it has different numbers of bitmaps and metrics');
  const offsets = metrics.map(() => reader.u32());
  const sizes = [reader.u32(), reader.u32(), reader.u32(), reader.u32()];
  const data = reader.take(sizes[format & 3]);
  const padding = 1 << (format & 3);
  const strideOf = (width: number): number => Math.ceil(width / 8 / padding) * padding;
  if (metrics.some(({ width, height }, index) => offsets[index] + strideOf(width) * height > data.length))
    reader.fail("a glyph's dots lie outside the table");

  const topBitFirst = (format & TOP_BIT_FIRST) !== 0;
  // Where bits and bytes run opposite ways, the bytes of each scan unit are swapped.
  const swap = topBitFirst === ((format & BIG_ENDIAN) !== 0) ? 0 : (1 << ((format >> 4) & 3)) - 1;
  return (index) => {
    const { left, width, advance, top, height } = metrics[index];
    const packed = Math.ceil(width / 8);
    const bytes = new Uint8Array(packed * height).map(
      (_, at) => data[(offsets[index] + Math.floor(at / packed) * strideOf(width) + (at % packed)) ^ swap],
    );
    return {
      bitmap: Bitmap.fromBytes(width, height, bytes, topBitFirst ? 'msb-first' : 'lsb-first'),
      left,
      top,
      advance,
    };
  };
}

function* readCodes({ reader }: Table, glyphCount: number): Generator<[number, number]> {
  const [firstLow, lastLow, firstHigh, lastHigh] = [
    reader.u16(),
    reader.u16(),
    reader.u16(),
    reader.u16(),
    reader.u16(),
  ];
  if (lastLow > 0xff || lastHigh > 0xff) reader.fail('its range of codes is wrong');
  for (let high = firstHigh; high <= lastHigh; high++) {
    for (let low = firstLow; low <= lastLow; low++) {
      const index = reader.u16();
      if (index === NO_GLYPH) continue;
      if (index >= glyphCount) reader.fail('a code names a glyph that is not there');
      yield [high * 256 + low, index];
    }
  }
}

/** Reads a font in X11's Portable Compiled Format. */
export function readPcf(bytes: Uint8Array, override?: string): LoadedFont {
  const directory = new Reader(bytes, 'PCF', true, 4);
  const offsets = new Map<number, number>();
  for (let count = directory.u32(); count > 0; count--) {
    const [type, , , offset] = [directory.u32(), directory.u32(), directory.u32(), directory.u32()];
    offsets.set(type, offset);
  }
  const open = (name: keyof typeof TABLE): Table => {
    const reader = new Reader(
      bytes,
      'PCF',
      true,
      offsets.get(TABLE[name]) ?? directory.fail(`it has no ${name} table`),
    );
    const format = reader.u32();
    reader.littleEndian = (format & BIG_ENDIAN) === 0;
    return { reader, format };
  };

  const { reader } = open(offsets.has(TABLE.bdfAccelerators) ? 'bdfAccelerators' : 'accelerators');
  const [ascent, descent] = [reader.seek(reader.at + 8).i32(), reader.i32()];
  checkMeasures(`offset ${reader.at}`, ascent, descent);
  const metrics = readMetrics(open('metrics'));
  const { name, notice, charset } = describe(readProperties(open('properties')));
  const { encoding, sources } = byCodePoint(
    override ?? charset,
    readCodes(open('encodings'), metrics.length),
  );
  return {
    ...lazyFont({ ascent, descent }, sources, readBitmaps(open('bitmaps'), metrics)),
    name,
    notice,
    encoding,
  };
}
