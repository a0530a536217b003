// What several widgets draw or check in the same way.
import {
  type Check,
  check,
  type Font,
  type Fonts,
  measureText,
  type Painter,
  patterns,
} from '@dotglass/core';
import type { Theme } from '../theme.js';
import type { Size } from '../widget.js';

export const checkFonts: Check<Fonts | undefined> = check.optional(
  check.that('a font or a list of fonts', (value) =>
    [value].flat().every((font) => typeof (font as { glyph?: unknown } | null)?.glyph === 'function'),
  ),
);

/** Accepts a list and keeps that very list, so that setting it again is no change. */
export function keptList<T>(item: Check<T>, min = 0): Check<readonly T[]> {
  const checkAll = check.list(item, min);
  return (value, name) => checkAll(value, name) && (value as readonly T[]);
}

export function handler<T>(value: unknown, name: string): T | undefined {
  return check.optional(check.callback<T>)(value, name);
}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** The font that sets the line height. */
export function firstFont(font: Fonts): Font {
  return 'glyph' in font ? font : font[0];
}

export function lineHeight(font: Fonts): number {
  const { ascent, descent } = firstFont(font);
  return ascent + descent;
}

export function rowHeight(theme: Theme): number {
  return lineHeight(theme.font) + theme.rowPadding;
}

/** The height of an outline round one line of text. */
export function framedHeight(theme: Theme): number {
  return lineHeight(theme.font) + 3;
}

export function textWidth(text: string, font: Fonts): number {
  return measureText(text, { font }).width;
}

/** Dots left and right of the text in a row. */
export const MARGIN = 2;

/** One line of a list or a form: text at the left, shortened if need be, and a value at the right. */
export function drawRow(
  painter: Painter,
  theme: Theme,
  y: number,
  width: number,
  text: string,
  value = '',
  indent = 0,
): void {
  const { font, rowPadding } = theme;
  const valueWidth = value ? textWidth(value, font) + 4 : 0;
  painter.text(text, MARGIN + indent, y + rowPadding, {
    font,
    width: Math.max(0, width - 2 * MARGIN - indent - valueWidth),
    ellipsis: true,
    maxLines: 1,
  });
  if (value) painter.text(value, width - MARGIN, y + rowPadding, { font, align: 'right' });
}

/** Marks the focus by inverting what is there. */
export function highlight(painter: Painter, x: number, y: number, width: number, height: number): void {
  painter.rect(x, y, width, height, { fill: true, radius: 1, ink: 'invert' });
}

/** Marks the value at the right of a row as the one being changed. */
export function highlightValue(
  painter: Painter,
  theme: Theme,
  y: number,
  width: number,
  value: string,
): void {
  const valueWidth = textWidth(value, theme.font) + 2 * MARGIN;
  highlight(painter, width - valueWidth, y, valueWidth, rowHeight(theme));
}

/** Greys out what has been drawn. */
export function dim(painter: Painter, { width, height }: Size): void {
  painter.rect(0, 0, width, height, { fill: patterns.gray, ink: 'clear' });
}

/** Dots from the left of a row to the text after a check box or a radio button. */
export const MARK_WIDTH = 10;

/** A check box or a radio button, level with the capitals of a row's text. */
export function drawMark(
  painter: Painter,
  theme: Theme,
  x: number,
  y: number,
  shape: 'box' | 'round',
  marked: boolean,
): void {
  const top = y + theme.rowPadding + ((lineHeight(theme.font) - 8) >> 1);
  painter.rect(x, top, 7, 7, { radius: shape === 'round' ? 3 : 0 });
  if (marked) painter.fill(x + 2, top + 2, 3, 3);
}
