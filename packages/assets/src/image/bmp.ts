// Read here, because the maintained decoders that run in a browser ignore the palette, which inverts
// many 1-bit files, or misread run-length and OS/2 files.
import { Reader } from '../bytes.js';
import { Canvas, checkSize, type Picture } from './picture.js';

const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
const FILE_HEADER_BYTES = 14;
const OS2_HEADER_BYTES = 12;

type Plot = (x: number, row: number, value: number) => void;

function readRows(reader: Reader, width: number, height: number, bits: number, plot: Plot): void {
  const start = reader.at;
  for (let row = 0; row < height; row++) {
    const bytes = reader
      .seek(start + row * Math.ceil((width * bits) / 32) * 4)
      .take(Math.ceil((width * bits) / 8));
    for (let x = 0; x < width; x++) {
      const at = (x * bits) >> 3;
      let value = bits < 8 ? (bytes[at] >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1) : 0;
      for (let byte = 0; byte < bits >> 3; byte++) value |= bytes[at + byte] << (8 * byte);
      plot(x, row, value);
    }
  }
}

function readRuns(reader: Reader, width: number, height: number, bits: number, plot: Plot): void {
  let [x, row] = [0, 0];
  const emit = (byte: number, index: number): void => {
    if (x < width) plot(x, row, bits === 8 ? byte : (byte >> (index % 2 ? 0 : 4)) & 15);
    x++;
  };
  while (row < height) {
    const [count, value] = [reader.u8(), reader.u8()];
    if (count > 0) for (let index = 0; index < count; index++) emit(value, index);
    else if (value === 0) [x, row] = [0, row + 1];
    else if (value === 1) return;
    else if (value === 2) [x, row] = [x + reader.u8(), row + reader.u8()];
    else {
      const literal = reader.take(Math.ceil((value * bits) / 16) * 2);
      for (let index = 0; index < value; index++) emit(literal[(index * bits) >> 3], index);
    }
  }
}

/** A field of a pixel, from 0 to 255. */
function field(value: number, mask: number): number {
  return mask ? (((value & mask) >>> 0) / mask) * 255 : 0;
}

/** Reads a BMP of any depth, plain, run-length coded or with bit fields. */
export function readBmp(bytes: Uint8Array): Picture {
  const reader = new Reader(bytes, 'BMP', true, 10);
  const [pixelsAt, headerBytes] = [reader.u32(), reader.u32()];
  const old = headerBytes === OS2_HEADER_BYTES;
  const [width, signedHeight] = old ? [reader.u16(), reader.u16()] : [reader.i32(), reader.i32()];
  const height = Math.abs(signedHeight);
  checkSize(width, height);
  const bits = reader.seek(reader.at + 2).u16();
  const compression = old ? PLAIN : reader.u32();
  const runs = (compression === RLE8 && bits === 8) || (compression === RLE4 && bits === 4);
  const fields = compression === BIT_FIELDS || compression === ALPHA_BIT_FIELDS;
  if (![1, 2, 4, 8, 16, 24, 32].includes(bits) || !(compression === PLAIN || runs || fields)) {
    reader.fail(`${bits} bits a pixel with compression ${compression} is not a form of BMP that can be read`);
  }
  let masks = bits === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, bits === 32 ? 0xff000000 : 0];
  if (fields)
    masks = [
      reader.seek(54).u32(),
      reader.u32(),
      reader.u32(),
      headerBytes >= 56 || compression === ALPHA_BIT_FIELDS ? reader.u32() : 0,
    ];
  const palette = bytes.subarray(FILE_HEADER_BYTES + headerBytes, pixelsAt);

  reader.seek(pixelsAt).need(runs ? 2 : (width * height * bits) / 8);
  const canvas = new Canvas(width, height);
  let anyAlpha = 0;
  (runs ? readRuns : readRows)(reader, width, height, bits, (x, row, value) => {
    const at = (signedHeight < 0 ? row : height - 1 - row) * width + x;
    anyAlpha |= value & masks[3];
    if (bits > 8)
      return canvas.set(
        at,
        field(value, masks[0]),
        field(value, masks[1]),
        field(value, masks[2]),
        field(value, masks[3]),
      );
    const entry = value * (old ? 3 : 4);
    if (entry + 3 > palette.length) reader.fail(`colour ${value} is not in the palette`);
    canvas.set(at, palette[entry + 2], palette[entry + 1], palette[entry], 255);
  });
  // Most writers leave the fourth byte at zero and mean "opaque".
  if (bits > 8 && anyAlpha === 0) canvas.alpha.fill(255);
  return canvas.picture('BMP');
}
