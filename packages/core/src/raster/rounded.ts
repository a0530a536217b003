import type { Box } from '../geometry/box.js';
import type { Span } from './line.js';

/** Added to each radius. Less leaves a lone dot at a circle's poles; more makes radius 1 square. */
const BULGE = 0.4;

/** How far row `row` of a box with elliptical corners starts from the box's side. */
function inset(row: number, height: number, radiusX: number, radiusY: number): number {
  if (row < 0 || row >= height) return Infinity;
  const rise = radiusY - Math.min(row, height - 1 - row);
  if (rise <= 0 || radiusX <= 0) return 0;
  return radiusX - Math.floor((radiusX + BULGE) * Math.sqrt(1 - (rise / (radiusY + BULGE)) ** 2));
}

/**
 * Traces a box with elliptical corners, which covers rectangles, circles and ellipses. Each dot is
 * given once, so inverting ink works. An infinite `thickness` fills the shape.
 */
export function traceRounded(
  box: Box,
  radiusX: number,
  radiusY: number,
  thickness: number,
  view: Box,
  span: Span,
): void {
  const { x, width, height } = box;
  const bottom = Math.min(box.y + height, view.y + view.height);
  for (let y = Math.max(box.y, view.y); y < bottom; y++) {
    const row = y - box.y;
    const outer = inset(row, height, radiusX, radiusY);
    // The hole keeps clear of the edge in this row and in its neighbours, or flat curves would break up.
    const inner = Math.max(
      thickness > 1
        ? thickness + inset(row - thickness, height - 2 * thickness, radiusX - thickness, radiusY - thickness)
        : 0,
      outer + 1,
      inset(row - 1, height, radiusX, radiusY),
      inset(row + 1, height, radiusX, radiusY),
    );
    if (2 * inner >= width) span(y, x + outer, x + width - outer);
    else {
      span(y, x + outer, x + inner);
      span(y, x + width - inner, x + width - outer);
    }
  }
}

/** Passes on only the dots that lie from `start` clockwise to `end` degrees, seen from (x, y). */
export function withinAngles(x: number, y: number, start: number, end: number, view: Box, span: Span): Span {
  const turn = (degrees: number): number => ((degrees % 360) + 360) % 360;
  const sweep = Math.abs(end - start) >= 360 ? 360 : turn(end - start);
  return (row, left, right) => {
    if (sweep === 0) return;
    for (let dot = Math.max(left, view.x); dot < Math.min(right, view.x + view.width); dot++) {
      const angle = (Math.atan2(row - y, dot - x) * 180) / Math.PI;
      if (turn(angle - start) <= sweep || (dot === x && row === y)) span(row, dot, dot + 1);
    }
  };
}
