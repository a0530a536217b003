import { Bitmap, type Glyph, lazyFont } from '@dotglass/core';
import { damaged } from '../damaged.js';
import { byCodePoint, describe } from './encoding.js';
import { checkMeasures, type LoadedFont, metricsOf } from './source.js';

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

  /** The first word of the next line that says anything, in capitals. At the end it is `last`, if the end may come. */
  next(last?: string): string {
    for (;;) {
      if (this.at >= this.text.length) return last ?? this.fail('the font is cut short');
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
    const words = this.rest.replaceAll('"', '').split(/\s+/, count);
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
  let declared = 1;
  let inProperties = false;
  // Many fonts have no ENDFONT. One that has all the glyphs it declares, if it declares any, has lost nothing.
  const next = (): string => lines.next(glyphs.length >= declared ? 'ENDFONT' : undefined);
  for (let word = next(); word !== 'ENDFONT'; word = next()) {
    if (word === 'STARTPROPERTIES') inProperties = true;
    if (['ENDPROPERTIES', 'CHARS', 'STARTCHAR'].includes(word)) inProperties = false;
    if (word === 'STARTCHAR') glyphs.push(readGlyph(lines, usual));
    else if (word === 'CHARS') declared = Number(lines.rest) || 1;
    else if (word === 'FONTBOUNDINGBOX') usual.box = lines.measures(word, 4);
    else if (word === 'DWIDTH' && !inProperties) [usual.advance] = lines.measures(word, 1);
    else if (/^(BITMAP|ENDCHAR)$/.test(word) && !inProperties) lines.fail(`${word} comes outside a glyph`);
    else properties.set(word, lines.rest.replace(/^"(.*)"$/, '$1').replaceAll('""', '"'));
  }
  const stated = (key: string, otherwise: number): number => {
    const value = Math.round(parseFloat(properties.get(key) ?? ''));
    return Number.isNaN(value) ? otherwise : Math.abs(value);
  };
  const ascent = stated('FONT_ASCENT', usual.box[1] + usual.box[3]);
  const descent = stated('FONT_DESCENT', 0 - usual.box[3]);
  const metrics =
    ascent > 0 ? { ascent, descent } : metricsOf(glyphs.map(([, { box }]) => [box[1] + box[3], box[1]]));
  checkMeasures('FONT_ASCENT and FONT_DESCENT', metrics.ascent, metrics.descent);
  const { name, notice, charset } = describe(properties);
  const { encoding, sources } = byCodePoint(
    override ?? charset,
    glyphs.filter(([code]) => code >= 0),
  );
  return { ...lazyFont(metrics, sources, decode), name, notice, encoding };
}
