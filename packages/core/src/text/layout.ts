import { type Box, NOTHING, union } from '../geometry/box.js';
import { defaultFont } from './default-font.js';
import { checkFonts, type Font, type Fonts, type Glyph } from './font.js';
import { findGlyph, shape, spaceOf } from './shape.js';

/** How text is set. */
export interface TextStyle {
  /** Default: the built-in 5x7 font. */
  readonly font?: Fonts;
  /** Whole-number enlargement. Default: 1. */
  readonly scale?: number;
  /** The width to align, wrap and shorten within. Without it, text aligns around its `x`. */
  readonly width?: number;
  /** Default: `'left'`. */
  readonly align?: 'left' | 'center' | 'right';
  /** Breaks lines at spaces, or within a word that is wider than `width`. */
  readonly wrap?: boolean;
  /** Ends a line with "…" where `width` or `maxLines` cuts the text. */
  readonly ellipsis?: boolean;
  /** Lines past this many are dropped. */
  readonly maxLines?: number;
  /** Extra dots between lines. Default: 0. */
  readonly lineGap?: number;
}

/** The room that text takes. */
export interface TextSize {
  readonly width: number;
  readonly height: number;
  readonly lines: number;
}

interface Line {
  readonly glyphs: readonly Glyph[];
  readonly x: number;
  readonly baseline: number;
  readonly inked: Box;
}

export interface TextLayout {
  readonly lines: readonly Line[];
  readonly scale: number;
  readonly size: TextSize;
  /** Around every glyph's bitmap, which may reach outside `size`. */
  readonly inked: Box;
}

/** How far right a glyph reaches from the pen. The gap after the last glyph is no part of a line. */
function reach(glyph: Glyph): number {
  return glyph.bitmap.width ? glyph.left + glyph.bitmap.width : glyph.advance;
}

function widthOf(glyphs: readonly Glyph[]): number {
  let pen = 0;
  for (let index = 0; index < glyphs.length - 1; index++) pen += glyphs[index].advance;
  return glyphs.length ? pen + reach(glyphs[glyphs.length - 1]) : 0;
}

/** The index of the first glyph from `start` on that does not fit in `room`. */
function overflow(glyphs: readonly Glyph[], start: number, room: number): number {
  let end = start;
  for (let pen = 0; end < glyphs.length && pen + reach(glyphs[end]) <= room; end++)
    pen += glyphs[end].advance;
  return end;
}

function wrapped(glyphs: Glyph[], room: number, space: Glyph): Glyph[][] {
  const rows: Glyph[][] = [];
  let start = 0;
  do {
    let end = Math.max(start + 1, overflow(glyphs, start, room));
    if (end < glyphs.length) {
      let gap = end;
      while (gap > start && glyphs[gap] !== space) gap--;
      while (gap > start && glyphs[gap - 1] === space) gap--;
      if (gap > start) end = gap;
    }
    rows.push(glyphs.slice(start, end));
    for (start = end; glyphs[start] === space;) start++;
  } while (start < glyphs.length);
  return rows;
}

function shortened(glyphs: Glyph[], room: number, fonts: readonly Font[], space: Glyph): Glyph[] {
  const mark = shape(findGlyph(fonts, 0x2026) ? '…' : '...', fonts, space);
  const kept = glyphs.slice(0, overflow(glyphs, 0, room));
  let width = kept.reduce((sum, { advance }) => sum + advance, widthOf(mark));
  while (kept.length && (kept.at(-1) === space || width > room)) width -= kept.pop()!.advance;
  return kept.concat(mark.slice(0, overflow(mark, 0, room)));
}

function inkOf(glyphs: readonly Glyph[], x: number, baseline: number, scale: number): Box {
  let left = Infinity;
  let right = -Infinity;
  let top = Infinity;
  let bottom = -Infinity;
  let pen = 0;
  for (const glyph of glyphs) {
    if (glyph.bitmap.width > 0) {
      left = Math.min(left, pen + glyph.left);
      right = Math.max(right, pen + reach(glyph));
      top = Math.min(top, -glyph.top);
      bottom = Math.max(bottom, glyph.bitmap.height - glyph.top);
    }
    pen += glyph.advance;
  }
  if (left > right) return NOTHING;
  return {
    x: x + left * scale,
    y: baseline + top * scale,
    width: (right - left) * scale,
    height: (bottom - top) * scale,
  };
}

/** Breaks text into lines and places their glyphs. */
export function layOutText(text: string, style: TextStyle): TextLayout {
  const { font = defaultFont, scale = 1, align = 'left', lineGap = 0, maxLines = Infinity } = style;
  const fonts: readonly Font[] = 'glyph' in font ? [font] : font;
  if (fonts.length === 0) checkFonts(font, 'The font');
  const room = (style.width ?? Infinity) / scale;
  const space = spaceOf(fonts);
  const rows: Glyph[][] = [];
  for (const line of /[\r\n]/.test(text) ? text.split(/\r\n?|\n/) : [text]) {
    const glyphs = shape(line, fonts, space);
    for (const row of style.wrap ? wrapped(glyphs, room, space) : [glyphs]) rows.push(row);
  }

  const pitch = (fonts[0].ascent + fonts[0].descent) * scale + lineGap;
  let inked = NOTHING;
  let widest = 0;
  const lines = rows.slice(0, maxLines).map((row, index): Line => {
    const cut = style.ellipsis && (widthOf(row) > room || (index === maxLines - 1 && rows.length > maxLines));
    const glyphs = cut ? shortened(row, room, fonts, space) : row;
    const width = widthOf(glyphs) * scale;
    const spare = (style.width ?? 0) - width;
    const x = align === 'left' ? 0 : Math.round(align === 'right' ? spare : Math.floor(spare / 2));
    const baseline = index * pitch + fonts[0].ascent * scale;
    const line = { glyphs, x, baseline, inked: inkOf(glyphs, x, baseline, scale) };
    widest = Math.max(widest, width);
    inked = union(inked, line.inked);
    return line;
  });
  return {
    lines,
    scale,
    inked,
    size: { width: widest, height: lines.length * pitch - lineGap, lines: lines.length },
  };
}

/** The room that text would take, without drawing it. */
export function measureText(text: string, style: TextStyle = {}): TextSize {
  return layOutText(text, style).size;
}
