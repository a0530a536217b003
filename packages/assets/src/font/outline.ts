// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./opentype.d.ts" />
import { DotglassError, type Glyph, lazyFont, limits } from '@dotglass/core';
import { parse } from 'opentype.js/dist/opentype.mjs';
import { concat, Reader, startsWith, word } from '../bytes.js';
import { decoding } from '../damaged.js';
import { inflate, tooLarge } from '../gzip.js';
import { rasterise } from './rasterise.js';
import { checkMeasures, type LoadedFont } from './source.js';

/** The tables that glyphs need. Layout tables are left out: they are not used, and are most of what can go wrong. */
const NEEDED = [
  'cmap',
  'head',
  'hhea',
  'hmtx',
  'maxp',
  'name',
  'post',
  'OS/2',
  'loca',
  'glyf',
  'CFF ',
  'cvt ',
  'fpgm',
  'prep',
];

function checksum(table: Uint8Array): number {
  return table.reduce((sum, byte, at) => (sum + (byte << (24 - 8 * (at & 3)))) >>> 0, 0);
}

/**
 * The needed tables, each checked against its sum. They hold programs and counts that the parser trusts,
 * so a damaged one could keep it busy for ever.
 */
function readTables(bytes: Uint8Array): Map<string, Uint8Array> {
  const woff = startsWith(bytes, 'wOFF');
  const reader = new Reader(bytes, 'font', false, woff ? 12 : 4);
  const tables = new Map<string, Uint8Array>();
  let total = 0;
  for (let count = reader.u16(), index = 0; index < count; index++) {
    const tag = reader.seek(woff ? 44 + index * 20 : 12 + index * 16).tag();
    const fields = [reader.u32(), reader.u32(), reader.u32()];
    const [offset, stored, length, sum] = woff
      ? [...fields, reader.u32()]
      : [fields[1], fields[2], fields[2], fields[0]];
    const data = reader.seek(offset).take(stored);
    if (!NEEDED.includes(tag)) continue;
    if ((total += length) > limits.fileBytes) tooLarge();
    const table = stored < length ? inflate(data, length, 'WOFF') : data;
    // The sum of `head` is taken before a field in it is filled in.
    if (tag !== 'head' && checksum(table) !== sum)
      reader.seek(offset).fail(`the checksum of its "${tag}" table is wrong`);
    tables.set(tag, table);
  }
  return tables;
}

function assemble(tables: ReadonlyMap<string, Uint8Array>): ArrayBuffer {
  const header = [word(tables.has('CFF ') ? 0x4f54544f : 0x10000), word(tables.size << 16), word(0)];
  let offset = 12 + 16 * tables.size;
  for (const [tag, table] of tables) {
    header.push(new TextEncoder().encode(tag), word(0), word(offset), word(table.length));
    offset += table.length;
  }
  return concat([...header, ...tables.values()]).buffer as ArrayBuffer;
}

/** Reads a TrueType, OpenType or WOFF font, to be drawn `size` dots to the em. TrueType's own hints are followed. */
export function readOutline(bytes: Uint8Array, size: number | undefined): LoadedFont {
  if (size === undefined)
    throw new DotglassError('bad-value', 'an outline font needs a size, in dots to the em.');
  const tables = readTables(bytes);
  return decoding('font', (): LoadedFont => {
    const font = parse(assemble(tables), { lowMemory: true });
    // A glyph whose hints fail is drawn without them. This says that it need not be logged as well.
    if (font.hinting) font.hinting._errorState = 1;
    const scale = size / font.unitsPerEm;
    const metrics = {
      ascent: Math.round(font.ascender * scale),
      descent: Math.round(Math.abs(font.descender) * scale),
    };
    checkMeasures('the "hhea" table', metrics.ascent, metrics.descent);
    const sources = new Map(
      Object.entries(font.tables.cmap.glyphIndexMap)
        .filter(([, index]) => index > 0)
        .map(([code, index]) => [Number(code), index]),
    );
    const draw = (index: number): Glyph => {
      const glyph = font.glyphs.get(index);
      const { commands } = glyph.getPath(0, 0, size, { hinting: tables.has('fpgm') }, font);
      return rasterise(commands, Math.round((glyph.advanceWidth ?? 0) * scale));
    };
    const [name = '', notice = ''] = ['fullName', 'copyright'].map((field) => font.getEnglishName(field));
    return {
      ...lazyFont(metrics, sources, (index) => decoding('font', () => draw(index))),
      name,
      notice,
      encoding: 'unicode',
    };
  });
}
