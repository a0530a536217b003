import { Bitmap, type Glyph, lazyFont } from '@dotglass/core';
import { damaged } from '../damaged.js';
import { byCodePoint, describe } from './encoding.js';
import { checkMeasures, type LoadedFont } from './source.js';

interface Source {
  /** Width, height, left, and the bottom's height above the baseline. */
  readonly box: number[];
  readonly advance: number;
  /** The rows' hex digits, run together. */
  readonly hex: string;
}

class Lines {
  number = 0;
  /** What follows the current line's first word. */
  rest = '';
  private at = 0;

  constructor(private readonly text: string) {}

  fail(cause: string): never {
    return damaged(`line ${this.number}: ${cause}.`);
  }

  /** The first word of the next line that says anything, in capitals. */
  next(): string {
    for (;;) {
      if (this.at >= this.text.length) this.fail('the font is cut short: it has no ENDFONT');
      const end = this.text.indexOf('\n', this.at) + 1 || this.text.length;
      const line = this.text.slice(this.at, end).trim();
      this.at = end;
      this.number++;
      const gap = line.search(/\s/);
      const word = (gap < 0 ? line : line.slice(0, gap)).toUpperCase();
      this.rest = gap < 0 ? '' : line.slice(gap).trim();
      if (word && word !== 'COMMENT' && word[0] !== '#') return word;
    }
  }

  integers(keyword: string, count: number): number[] {
    const words = this.rest.split(/\s+/, count);
    if (words.length < count || !words.every((word) => /^[-+]?\d+$/.test(word)))
      this.fail(`${keyword} needs ${count} whole ${count > 1 ? 'numbers' : 'number'}`);
    return words.map(Number);
  }

  measures(keyword: string, count: number): number[] {
    const values = this.integers(keyword, count);
    checkMeasures(`line ${this.number}`, ...values);
    return values;
  }
}

function readGlyph(lines: Lines, usual: Omit<Source, 'hex'>): [number, Source] {
  let { box, advance } = usual;
  let code: number | undefined;
  for (let word = lines.next(); word !== 'BITMAP'; word = lines.next()) {
    if (word === 'ENCODING') [code] = lines.integers(word, 1);
    else if (word === 'DWIDTH') [advance] = lines.measures(word, 1);
    else if (word === 'BBX') box = lines.measures(word, 4);
    else if (/^(START|END)(CHAR|FONT)$/.test(word)) lines.fail('a glyph has no BITMAP');
  }
  if (code === undefined) lines.fail('a glyph has no ENCODING');
  if (!(box[0] >= 0 && box[1] >= 0)) lines.fail('a glyph has no size');
  const digits = Math.ceil(box[0] / 8) * 2;
  const rows: string[] = [];
  for (let word = lines.next(); word !== 'ENDCHAR'; word = lines.next()) {
    if (!/^[0-9A-F]+$/.test(word) || word.length * 4 < box[0])
      lines.fail(`${JSON.stringify(word.slice(0, 16))} is not a row of ${digits} hex digits`);
    rows.push(word.padEnd(digits, '0').slice(0, digits));
  }
  if (digits > 0 && rows.length !== box[1])
    lines.fail(`a glyph has ${rows.length} rows, and its BBX says ${box[1]}`);
  return [code, { box, advance: Number.isNaN(advance) ? box[0] : advance, hex: rows.join('') }];
}

function decode({ box: [width, height, left, bottom], advance, hex }: Source): Glyph {
  const bytes = Array.from({ length: hex.length / 2 }, (_, at) =>
    parseInt(hex.slice(2 * at, 2 * at + 2), 16),
  );
  return { bitmap: Bitmap.fromBytes(width, height, bytes, 'msb-first'), left, top: bottom + height, advance };
}

/** Reads a font in Adobe's Glyph Bitmap Distribution Format. */
export function readBdf(text: string, override?: string): LoadedFont {
  const lines: Lines = new Lines(text);
  const properties = new Map<string, string>();
  const glyphs: [number, Source][] = [];
  const usual = { box: [NaN, NaN, 0, 0], advance: NaN };
  let ascent: number | undefined;
  let descent: number | undefined;
  for (let word = lines.next(); word !== 'ENDFONT'; word = lines.next()) {
    if (word === 'STARTCHAR') glyphs.push(readGlyph(lines, usual));
    else if (word === 'FONTBOUNDINGBOX') usual.box = lines.measures(word, 4);
    else if (word === 'DWIDTH') [usual.advance] = lines.measures(word, 1);
    else if (word === 'FONT_ASCENT') [ascent] = lines.measures(word, 1);
    else if (word === 'FONT_DESCENT') [descent] = lines.measures(word, 1);
    else if (word === 'BITMAP' || word === 'ENDCHAR') lines.fail(`${word} comes outside a glyph`);
    else properties.set(word, lines.rest.replace(/^"(.*)"$/, '$1').replaceAll('""', '"'));
  }
  const metrics = { ascent: ascent ?? usual.box[1] + usual.box[3], descent: descent ?? -usual.box[3] + 0 };
  if (Number.isNaN(metrics.ascent)) lines.fail('the font has neither FONT_ASCENT nor FONTBOUNDINGBOX');
  const { name, notice, charset } = describe(properties);
  const { encoding, sources } = byCodePoint(
    override ?? charset,
    glyphs.filter(([code]) => code >= 0),
  );
  return { ...lazyFont(metrics, sources, decode), name, notice, encoding };
}
