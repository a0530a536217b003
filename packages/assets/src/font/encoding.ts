import { type Font, type Glyph, lazyFont } from '@dotglass/core';
import { UPPER_HALVES } from './code-pages.js';

/** Gives the code point for a font's own code, if it has one. */
export type ToUnicode = (code: number) => number | undefined;

/** X11's names for encodings, and the web's. Two-byte sets are stored without the top bits that their web form has. */
const WEB_NAMES: readonly [RegExp, string, topBits?: number][] = [
  [/^iso-?8859-11$|^tis620/, 'windows-874'],
  [/^iso-?8859-(\d+)$/, 'iso-8859-$1'],
  [/^koi-?8-?(r|u|ru)(?:-\d)?$/, 'koi8-$1'],
  [/^rawin-r$|^paratype-cp1251$/, 'windows-1251'],
  [/^(?:(?:microsoft|windows|win|ms|ansi|ibm|misc)-?)?(?:cp-?)?(125\d|874)(?:-\d)?$/, 'windows-$1'],
  [/^(?:(?:ibm|microsoft|dos|misc)-?)?(?:cp-?)?866(?:-\d)?$|^alt-?(?:dos)?-r$/, 'ibm866'],
  [/^apple-roman$|^mac-?roman/, 'macintosh'],
  [/^(?:apple|mac)-cyrillic$/, 'x-mac-cyrillic'],
  [/^jisx0208/, 'euc-jp', 0x8080],
  [/^gb2312/, 'gbk', 0x8080],
  [/^ksc5601|^ksx1001/, 'euc-kr', 0x8080],
  [/^big5/, 'big5'],
  [/^gbk/, 'gbk'],
];

/** The pictures that the IBM PC has in place of control characters. */
const PC_SYMBOLS = '\0☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼';

function jisRoman(code: number): number | undefined {
  if (code >= 0xa1 && code <= 0xdf) return code - 0xa1 + 0xff61;
  return code === 0x5c ? 0xa5 : code === 0x7e ? 0x203e : code < 0x80 ? code : undefined;
}

function throughDecoder(label: string, topBits: number): ToUnicode | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    return undefined;
  }
  return (code) => {
    const full = code > 0xff ? code | topBits : code;
    const codePoint = decoder
      .decode(full > 0xff ? Uint8Array.of(full >> 8, full) : Uint8Array.of(full))
      .codePointAt(0);
    return codePoint === 0xfffd ? undefined : codePoint;
  };
}

/** The mapping for an encoding such as `iso8859-2`, or `undefined` if it is not a known one. */
export function mappingFor(encoding: string): ToUnicode | undefined {
  const name = encoding.toLowerCase().replaceAll('_', '-');
  if (/^iso-?10646|^unicode|^iso-?8859-1$|^iso646|^ascii/.test(name)) return (code) => code;
  if (name.startsWith('jisx0201')) return jisRoman;
  const table = Object.entries(UPPER_HALVES).find(([ending]) => name.endsWith(ending));
  if (table) {
    const lower = table[0] === '437' ? PC_SYMBOLS : '';
    return (code) => (code < 0x80 ? (lower.codePointAt(code) ?? code) : table[1].codePointAt(code - 0x80));
  }
  for (const [pattern, label, topBits = 0] of WEB_NAMES) {
    const match = pattern.exec(name);
    if (match) return throughDecoder(label.replace('$1', match[1]), topBits);
  }
  return undefined;
}

/** Files glyphs under their code points. Those of an unknown encoding keep their own codes. */
export function byCodePoint<T>(
  encoding: string,
  glyphs: Iterable<readonly [number, T]>,
): { encoding: string; sources: Map<number, T> } {
  const mapping = mappingFor(encoding);
  const sources = new Map<number, T>();
  for (const [code, glyph] of glyphs) {
    const codePoint = mapping ? mapping(code) : code;
    if (codePoint !== undefined && codePoint >= 0 && codePoint <= 0x10ffff && !sources.has(codePoint))
      sources.set(codePoint, glyph);
  }
  return { encoding: mapping ? encoding.toLowerCase() : 'font-specific', sources };
}

/** What an X11 font's properties say about it. */
export function describe(properties: ReadonlyMap<string, string>): {
  name: string;
  notice: string;
  charset: string;
} {
  const [registry, encoding, full = ''] = ['CHARSET_REGISTRY', 'CHARSET_ENCODING', 'FONT'].map((key) =>
    properties.get(key),
  );
  return {
    name: properties.get('FAMILY_NAME') ?? full,
    notice: properties.get('COPYRIGHT') ?? '',
    // The last two fields of a full font name say the same as the properties.
    charset: registry ? `${registry}-${encoding ?? '1'}` : full.split('-').slice(-2).join('-'),
  };
}

/** A font of glyphs that are already decoded, under their codes in an encoding. */
export function fontOfGlyphs(
  metrics: Pick<Font, 'ascent' | 'descent'>,
  charset: string,
  glyphs: Iterable<readonly [number, Glyph]>,
): Font & { encoding: string } {
  const { encoding, sources } = byCodePoint(charset, glyphs);
  return { ...lazyFont(metrics, sources, (glyph) => glyph), encoding };
}
