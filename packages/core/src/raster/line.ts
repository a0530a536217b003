import type { Point } from '../geometry/box.js';
import type { Pen } from './pen.js';

/** Up to this length, the sums that step along a line stay small whole numbers. */
const LONGEST_STEPPED = 2 ** 14;

/** Such a line cannot reach any bitmap from this far off. */
const FURTHEST = 2 ** 16;

/** Draws a line, both ends included. Only the stretch within the clip is walked, and any clip gives the same dots. */
export function traceLine(pen: Pen, x1: number, y1: number, x2: number, y2: number): void {
  const steep = Math.abs(y2 - y1) > Math.abs(x2 - x1);
  if (steep ? y1 > y2 : x1 > x2) return traceLine(pen, x2, y2, x1, y1);
  if (y1 === y2 || x1 === x2) pen.box(x1, y1, x2 + 1, y2 + 1);
  else if (steep) walk(pen, true, y1, x1, y2 - y1, x2 - x1);
  else walk(pen, false, x1, y1, x2 - x1, y2 - y1);
}

/** Walks `length` dots along the longer axis from `start`, while the other goes from `side` on by `rise`. */
function walk(pen: Pen, steep: boolean, start: number, side: number, length: number, rise: number): void {
  const first = Math.max(start, steep ? pen.top : pen.left);
  const last = Math.min(start + length, (steep ? pen.bottom : pen.right) - 1);
  if (first > last) return;
  if (length > LONGEST_STEPPED) {
    for (let along = first; along <= last; along++) {
      const across = side + Math.round(((along - start) * rise) / length);
      pen.dot(steep ? across : along, steep ? along : across);
    }
    return;
  }
  // The walk starts at the first visible dot. Its error counts in parts of twice the length.
  const whole = 2 * length;
  const sum = 2 * (first - start) * rise + length;
  const skipped = first === start ? 0 : Math.floor(sum / whole);
  const across = side + skipped;
  if (Math.abs(across) > FURTHEST) return;
  const x = steep ? across : first;
  const y = steep ? first : across;
  pen.walk(x | 0, y | 0, last - first + 1, steep, (sum - skipped * whole) | 0, (2 * rise) | 0, whole | 0);
}

/** Fills a closed path by the even-odd rule, from row `top` up to `bottom`. The points are measured from (x, y). */
export function traceInside(
  pen: Pen,
  points: readonly Point[],
  x: number,
  y: number,
  top: number,
  bottom: number,
): void {
  const crossings: number[] = [];
  for (let row = top; row < bottom; row++) {
    crossings.length = 0;
    for (let index = 1; index < points.length; index++) {
      const [x1, y1] = points[index - 1];
      const [x2, y2] = points[index];
      if (y1 <= row !== y2 <= row) crossings.push(x1 + ((row - y1) * (x2 - x1)) / (y2 - y1));
    }
    crossings.sort((a, b) => a - b);
    for (let index = 1; index < crossings.length; index += 2)
      pen.span(y + row, x + Math.ceil(crossings[index - 1]), x + Math.floor(crossings[index]) + 1);
  }
}
