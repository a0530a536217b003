import { DotglassError } from '@dotglass/core';
import { choose, CSource, type Variable } from '../c/source.js';
import { damaged } from '../damaged.js';
import { type ByteLayout, unpack, valuesNeeded } from './layouts.js';
import { marlinFrames, marlinWidthName } from './marlin.js';
import { checkSize, type Picture } from './picture.js';

/** What C source may not say about its picture. */
export interface ArrayOptions {
  /** C source: the array to read, where there are several. */
  readonly array?: string;
  /** C source: the size of the picture in the array. Without a height, the array's length gives it. */
  readonly sourceWidth?: number;
  readonly sourceHeight?: number;
  /** C source: how the bytes hold the dots. */
  readonly layout?: ByteLayout;
}

interface Hints {
  readonly width?: number;
  readonly height?: number;
  readonly layout?: ByteLayout;
}

/** The `#define` of a side: the one named after the array, or else the first. */
function defineOf(source: CSource, array: Variable, side: string): string | undefined {
  const all = [...source.defines.keys()].filter((name) => name.toLowerCase().endsWith(side));
  const stem = array.name.toLowerCase().replace(/_?(bits|bmp|bitmap|data)$/, '');
  const own = all.find((name) => name.toLowerCase().replace(/_?(bmp_?)?(width|height)$/, '') === stem);
  return own ?? all[0];
}

/** Marlin's files have a row of the picture on each line, which settles a width that is missing or cannot be right. */
function widthByLines({ body }: Variable, stated: number | undefined): number | undefined {
  const counts = body.split('\n').flatMap((line) => line.match(/\w+/g)?.length ?? []);
  const isRegular = counts.length > 1 && counts.every((count) => count === counts[0]);
  const fits = stated !== undefined && (counts.length * counts[0]) % Math.ceil(stated / 8) === 0;
  return isRegular && !fits ? 8 * counts[0] : stated;
}

/** What the file says of an array, by the customs of the tool that wrote it. */
function hintsFor(source: CSource, array: Variable): Hints {
  const valueOf = (name: string | undefined): number | undefined =>
    name === undefined || Number.isNaN(source.number(name)) ? undefined : source.number(name);
  const marlin = marlinWidthName(array.name);
  if (marlin) {
    const name = [...source.defines.keys()].find((each) => each.toUpperCase() === marlin);
    return { width: widthByLines(array, valueOf(name)), layout: 'rows' };
  }
  // image2cpp names each picture and its size in a comment above it.
  const above = source.text.split('\n', array.line).slice(-3).join('\n');
  const size = /(\d{1,5})x(\d{1,5})px/i.exec(above);
  if (size) return { width: Number(size[1]), height: Number(size[2]), layout: 'rows' };
  const [width, height] = ['width', 'height'].map((side) => defineOf(source, array, side));
  const isXbm = /bits$/i.test(array.name) || (width?.endsWith('width') && !/\b0?b[01]/i.test(array.body));
  return { width: valueOf(width), height: valueOf(height), layout: isXbm ? 'rows-lsb' : undefined };
}

function pictureOf(source: CSource, array: Variable, options: ArrayOptions): Picture {
  const hints = hintsFor(source, array);
  const width = options.sourceWidth ?? hints.width;
  const layout = options.layout ?? hints.layout;
  if (width === undefined || !layout) {
    const asks = [
      width === undefined && 'its size with "sourceWidth" and "sourceHeight" (--source-size WxH)',
      !layout &&
        'its "layout" (--layout): rows for Adafruit GFX, rows-lsb for XBM, or columns for LCD Assistant',
    ].filter(Boolean);
    const cause = `the file does not say how "${array.name}" is drawn`;
    throw new DotglassError('bad-value', `${cause}. Give ${asks.join(', and ')}.`);
  }
  // The older form of XBM has 16-bit values.
  const bits = /\b(short|uint16_t)\b/i.test(array.head) ? 16 : 8;
  const values = source.values(array, bits);
  const rows = layout.startsWith('rows')
    ? values.length / Math.ceil(width / bits)
    : (values.length / width) * bits;
  const height = options.sourceHeight ?? hints.height ?? Math.ceil(rows);
  checkSize(width, height);
  const packing = { width, height, layout, bits };
  if (values.length === valuesNeeded(packing)) return unpack(values, packing);
  const isXbm = hints.layout === 'rows-lsb';
  const end = array.line + array.body.split('\n').length - 1;
  const advice = isXbm ? '' : ' Check its size (--source-size) and "layout" (--layout).';
  return damaged(
    `line ${end}: a ${width}x${height} ${isXbm ? 'XBM' : `picture in ${layout}`} needs ${valuesNeeded(packing)} values, and this has ${values.length}.${advice}`,
  );
}

/** The array that needs no choosing: Marlin's own picture, or the first of an XBM file. */
function usualArray(source: CSource, arrays: readonly Variable[]): Variable | undefined {
  const marlin = arrays.find(({ name }) => /^(custom_start|status_logo|status_screen0)_bmp$/i.test(name));
  return marlin ?? arrays.slice(0, 1).find((array) => hintsFor(source, array).layout === 'rows-lsb');
}

/** Reads a picture from C source: XBM, Marlin's screens, image2cpp, or any array of bytes. */
export function* readCImage(text: string, options: ArrayOptions): Generator<Picture> {
  const source = new CSource(text);
  const frames = options.array === undefined ? marlinFrames(source) : [];
  for (const { array, millis } of frames) yield { ...pictureOf(source, array, options), millis };
  if (frames.length > 0) return;
  // Arrays of pointers list the others.
  const arrays = source.variables.filter(({ head, body }) => /^[^*]*\[/.test(head) && body[0] !== '"');
  const usual = options.array === undefined ? usualArray(source, arrays) : undefined;
  yield pictureOf(source, usual ?? choose(arrays, options.array), options);
}
