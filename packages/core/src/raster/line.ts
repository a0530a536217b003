import type { Box, Point } from '../geometry/box.js';

/** Receives dots `left` up to `right` of row `y`. They may reach outside the view. */
export type Span = (y: number, left: number, right: number) => void;

/**
 * Traces a line, both ends included. Each dot comes from the line's equation and not from the dot
 * before, so only the stretch within `view` is walked, and any view gives the same dots.
 */
function traceLine(from: Point, to: Point, view: Box, span: Span): void {
  const steep = Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);
  const [long, short] = steep ? [1, 0] : [0, 1];
  const [start, end] = from[long] <= to[long] ? [from, to] : [to, from];
  const length = end[long] - start[long] || 1;
  const first = Math.max(start[long], steep ? view.y : view.x);
  const last = Math.min(end[long], (steep ? view.y + view.height : view.x + view.width) - 1);
  for (let along = first; along <= last; along++) {
    const across = start[short] + Math.round(((along - start[long]) * (end[short] - start[short])) / length);
    if (steep) span(along, across, across + 1);
    else span(across, along, along + 1);
  }
}

/** Traces the lines between neighbouring points. */
export function tracePath(points: readonly Point[], view: Box, span: Span): void {
  if (points.length === 1) traceLine(points[0], points[0], view, span);
  for (let index = 1; index < points.length; index++) traceLine(points[index - 1], points[index], view, span);
}

/** Traces the inside of a closed path by the even-odd rule. */
export function traceInside(points: readonly Point[], view: Box, span: Span): void {
  for (let y = view.y; y < view.y + view.height; y++) {
    const crossings: number[] = [];
    for (let index = 1; index < points.length; index++) {
      const [[x1, y1], [x2, y2]] = [points[index - 1], points[index]];
      if (y1 <= y !== y2 <= y) crossings.push(x1 + ((y - y1) * (x2 - x1)) / (y2 - y1));
    }
    crossings.sort((a, b) => a - b);
    for (let index = 1; index < crossings.length; index += 2) {
      span(y, Math.ceil(crossings[index - 1]), Math.floor(crossings[index]) + 1);
    }
  }
}
