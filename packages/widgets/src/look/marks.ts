// The marks that mean the same in every widget: focus, disabled, checked, and more to see.
import { type Box, type Painter, patterns } from '@dotglass/core';
import type { Size } from '../kind.js';
import type { Theme } from '../theme.js';
import { lineHeight } from './metrics.js';

export const SCROLL_BAR_WIDTH = 4;
export const MORE_WIDTH = 4;

/** Marks the focus by inverting what is there. */
export function highlight(painter: Painter, x: number, y: number, width: number, height: number): void {
  painter.rect(x, y, width, height, { fill: true, radius: 1, ink: 'invert' });
}

/** Greys out the frames and marks that have been drawn. Text comes after, since it would not survive this. */
export function dim(painter: Painter, { width, height }: Size): void {
  painter.rect(0, 0, width, height, { fill: patterns.gray, ink: 'clear' });
}

/** Every other dot of a rectangle. As a line under text, it marks that as disabled. */
export function drawDotted(painter: Painter, x: number, y: number, width: number, height = 1): void {
  painter.rect(x, y, width, height, { fill: patterns.gray });
}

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

/**
 * A scroll bar at the right of `area`. `shown` is the share of the content that is in view, and `position` goes
 * from 0 to 1. The thumb is solid only where nothing else shows the focus, or it would merge with a highlight.
 * A solid track looks the same after a scroll, and so need not be sent again.
 */
export function drawScrollBar(
  painter: Painter,
  area: Box,
  shown: number,
  position: number,
  look: 'plain' | 'focused',
): void {
  const left = area.x + area.width - 3;
  const thumb = Math.min(area.height, Math.max(5, Math.round(area.height * shown)));
  const top = area.y + Math.round((area.height - thumb) * position);
  painter.fill(left + 1, area.y, 1, area.height);
  painter.fill(left, top, 3, thumb);
  if (look === 'plain') painter.fill(left + 1, top + 1, 1, thumb - 2, 'clear');
}

/** An arrow in a clear strip at `x`, which says that there is more to that side. */
export function drawMore(painter: Painter, side: 'left' | 'right', x: number, height: number): void {
  painter.fill(x, 0, MORE_WIDTH, height, 'clear');
  for (let reach = 0; reach < 3; reach++)
    painter.fill(side === 'left' ? x + reach : x + 3 - reach, (height >> 1) - reach, 1, 2 * reach + 1);
}
