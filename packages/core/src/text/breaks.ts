import { findGlyph, type Font, type Glyph, reach } from './font.js';
import { type Run, shape, SPACE } from './shape.js';

/** Chinese and Japanese, which have no spaces between words. */
const UNSPACED = /[\p{sc=Han}\u3000-\u30ff\uff00-\uff9f]/u;
const OPENING = /[\p{Ps}\p{Pi}]/u;
const CLOSING = /[\p{Pe}\p{Pf},.:;!?%…、。，．：；！？・ー々ゃゅょっャュョッァィゥェォ]/u;

export function widthOf(glyphs: readonly Glyph[]): number {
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

/** Breaks a line to fit: between words or ideographs if it can, and never before closing punctuation if it can. */
export function wrapped({ glyphs, codes }: Run, room: number): Run[] {
  const is = (kind: RegExp, at: number): boolean => kind.test(String.fromCodePoint(codes[at] ?? SPACE));
  const pastSpaces = (at: number): number => {
    while (codes[at] === SPACE) at++;
    return at;
  };
  const mayEnd = (at: number): boolean => {
    if (codes[at - 1] === SPACE) return false;
    const next = pastSpaces(at);
    // After a space, what looks like closing punctuation may start a word, as in ".5".
    if (next > at) return !is(CLOSING, next) || is(/[\p{L}\d]/u, next + 1);
    return (is(UNSPACED, at) || is(UNSPACED, at - 1)) && !is(CLOSING, at) && !is(OPENING, at - 1);
  };
  const mayCut = (at: number): boolean => codes[at - 1] !== SPACE && !is(CLOSING, pastSpaces(at));
  const rows: Run[] = [];
  let start = 0;
  const lastThat = (allows: (at: number) => boolean, at: number): number | undefined => {
    while (at > start && !allows(at)) at--;
    return at > start ? at : undefined;
  };
  do {
    let end = Math.max(start + 1, overflow(glyphs, start, room));
    if (end < glyphs.length) end = lastThat(mayEnd, end) ?? lastThat(mayCut, end) ?? end;
    rows.push({ glyphs: glyphs.slice(start, end), codes: codes.slice(start, end) });
    start = pastSpaces(end);
  } while (start < glyphs.length);
  return rows;
}

/** Cuts a line to fit with "…" at its end. */
export function shortened({ glyphs, codes }: Run, room: number, fonts: readonly Font[]): Run {
  const mark = shape(findGlyph(fonts, 0x2026) ? '…' : '...', fonts).glyphs;
  const kept = glyphs.slice(0, overflow(glyphs, 0, room));
  let width = kept.reduce((sum, { advance }) => sum + advance, widthOf(mark));
  while (kept.length && (codes[kept.length - 1] === SPACE || width > room)) width -= kept.pop()!.advance;
  return { glyphs: kept.concat(mark.slice(0, overflow(mark, 0, room))), codes: codes.slice(0, kept.length) };
}
