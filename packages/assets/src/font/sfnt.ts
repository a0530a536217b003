import { DotglassError, limits } from '@dotglass/core';
import { concat, Reader, startsWith, word } from '../bytes.js';
import { inflate, tooLarge } from '../gzip.js';

/** One table of a TrueType or OpenType font. */
export interface Table {
  readonly data: Uint8Array;
  /** The checksum that the file gives for it. */
  readonly sum: number;
}

export type Tables = ReadonlyMap<string, Table>;

/** Where the directory of one face starts. */
function faceStart(reader: Reader, face: number): number {
  const isCollection = startsWith(reader.bytes, 'ttcf');
  const count = isCollection ? reader.seek(8).u32() : 1;
  if (face >= count)
    throw new DotglassError('bad-value', `"face" (--face) must be below ${count} for this font.`);
  return isCollection ? reader.seek(12 + 4 * face).u32() : 0;
}

/** The tables of a font, a WOFF file, or one face of a collection. A file that is cut short is refused. */
export function readTables(bytes: Uint8Array, face: number): Tables {
  const woff = startsWith(bytes, 'wOFF');
  const reader = new Reader(bytes, 'font', false);
  const start = faceStart(reader, face);
  const tables = new Map<string, Table>();
  let total = 0;
  for (let count = reader.seek(woff ? 12 : start + 4).u16(), index = 0; index < count; index++) {
    const tag = reader.seek(woff ? 44 + index * 20 : start + 12 + index * 16).tag();
    const fields = [reader.u32(), reader.u32(), reader.u32()];
    const [offset, stored, length, sum] = woff
      ? [...fields, reader.u32()]
      : [fields[1], fields[2], fields[2], fields[0]];
    const data = reader.seek(offset).take(stored);
    total += length;
    if (total > limits.fileBytes) tooLarge();
    tables.set(tag, { data: stored < length ? inflate(data, length, 'WOFF') : data, sum });
  }
  return tables;
}

/** A plain font file of these tables. */
export function assemble(tables: Tables): Uint8Array {
  const isPostScript = tables.has('CFF ') || tables.has('CFF2');
  const header = [word(isPostScript ? 0x4f54544f : 0x10000), word(tables.size << 16), word(0)];
  const bodies: Uint8Array[] = [];
  let offset = 12 + 16 * tables.size;
  for (const [tag, { data, sum }] of tables) {
    const padding = new Uint8Array(-data.length & 3);
    header.push(
      Uint8Array.from(tag, (letter) => letter.charCodeAt(0)),
      word(sum),
      word(offset),
      word(data.length),
    );
    bodies.push(data, padding);
    offset += data.length + padding.length;
  }
  return concat([...header, ...bodies]);
}

const [COPYRIGHT, FULL_NAME, MACINTOSH] = [0, 4, 1];

/** The font's full name and copyright line, where it has them. */
export function namesIn(tables: Tables): { name: string; notice: string } {
  const found = new Map<number, string>();
  try {
    const reader = new Reader(tables.get('name')?.data ?? new Uint8Array(0), 'font', false, 2);
    const [count, strings] = [reader.u16(), reader.u16()];
    for (let index = 0; index < count; index++) {
      reader.seek(6 + 12 * index);
      const [platform, , language, id, length, offset] = Array.from({ length: 6 }, () => reader.u16());
      const isEnglish = language === 0 || language === 0x409;
      if ((id !== COPYRIGHT && id !== FULL_NAME) || (found.has(id) && !isEnglish)) continue;
      const decoder = new TextDecoder(platform === MACINTOSH ? 'macintosh' : 'utf-16be');
      found.set(id, decoder.decode(reader.seek(strings + offset).take(length)));
    }
  } catch {
    // A damaged name is no reason to refuse the glyphs.
  }
  return { name: found.get(FULL_NAME) ?? '', notice: found.get(COPYRIGHT) ?? '' };
}
