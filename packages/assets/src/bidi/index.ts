// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="./bidi-js.d.ts" />
import { check, defaultFont, measureText, type TextStyle } from '@dotglass/core';
import bidiFactory, { type Bidi } from 'bidi-js';
import { joined } from './join.js';

/** How text that may run right to left is set. */
export interface VisualOptions extends Pick<TextStyle, 'font' | 'scale' | 'width'> {
  /** The direction of each paragraph. Default: that of its first letter. */
  readonly direction?: 'ltr' | 'rtl';
}

let bidi: Bidi | undefined;

/** Lines are broken before they are reversed, or the last words would come first. */
function linesOf(paragraph: string, { font, scale, width = Infinity }: VisualOptions): string[] {
  if (width === Infinity) return [paragraph];
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && measureText(longer, { font, scale }).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function reordered(line: string, direction: 'ltr' | 'rtl', bidi: Bidi): string {
  const levels = bidi.getEmbeddingLevels(line, direction);
  // A letter, its marks and both halves of a surrogate pair move as one.
  const clusters = new Map(Array.from(line.matchAll(/\P{M}\p{M}*/gu), (match) => [match.index, match[0]]));
  const shown = bidi.getReorderedIndices(line, levels).map((at) => {
    const cluster = clusters.get(at) ?? '';
    return (levels.levels[at] % 2 === 1 && bidi.getMirroredCharacter(cluster)) || cluster;
  });
  return shown.join('');
}

/**
 * Text with Hebrew or Arabic in it, joined and in the left-to-right order in which `Text` and the widgets draw.
 * With a `width` it is broken into lines at spaces.
 */
export function visualText(text: string, options: VisualOptions = {}): string {
  check.string(text, 'The text');
  const fonts = [options.font ?? defaultFont].flat();
  const has = (character: string): boolean => fonts.some((font) => font.glyph(character.charCodeAt(0)));
  const order = (bidi ??= bidiFactory());
  const paragraphs = text.normalize().split(/\r\n?|\n/);
  const lines = paragraphs.flatMap((paragraph) => {
    const isRightToLeft = order.getEmbeddingLevels(paragraph).paragraphs[0]?.level === 1;
    const direction = options.direction ?? (isRightToLeft ? 'rtl' : 'ltr');
    return linesOf(joined(paragraph, has), options).map((line) => reordered(line, direction, order));
  });
  return lines.join('\n');
}
