import { Bitmap, type Glyph } from '@dotglass/core';
import { checkMeasures } from './source.js';

/** One step of an outline, with y growing downwards from the baseline. */
export interface Segment {
  readonly type: 'M' | 'L' | 'Q' | 'C' | 'Z';
  readonly x: number;
  readonly y: number;
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

type Edge = readonly [x1: number, y1: number, x2: number, y2: number];

const CURVE_STEPS = 8;

/** A point on a Bézier curve of any order, by de Casteljau's method. */
function along(values: readonly number[], share: number): number {
  return values.length === 1
    ? values[0]
    : along(
        values.slice(1).map((value, index) => values[index] + (value - values[index]) * share),
        share,
      );
}

function flatten(segments: readonly Segment[]): Edge[] {
  const edges: Edge[] = [];
  let [x, y, startX, startY] = [0, 0, 0, 0];
  const lineTo = (toX: number, toY: number): void => {
    if (toX !== x || toY !== y) edges.push([x, y, toX, toY]);
    [x, y] = [toX, toY];
  };
  for (const step of segments) {
    if (step.type === 'M' || step.type === 'Z') lineTo(startX, startY);
    if (step.type === 'M') [x, y, startX, startY] = [step.x, step.y, step.x, step.y];
    if (step.type === 'L') lineTo(step.x, step.y);
    if (step.type !== 'Q' && step.type !== 'C') continue;
    const xs = step.type === 'Q' ? [x, step.x1, step.x] : [x, step.x1, step.x2, step.x];
    const ys = step.type === 'Q' ? [y, step.y1, step.y] : [y, step.y1, step.y2, step.y];
    for (let part = 1; part <= CURVE_STEPS; part++)
      lineTo(along(xs, part / CURVE_STEPS), along(ys, part / CURVE_STEPS));
  }
  lineTo(startX, startY);
  return edges;
}

/** The stretches of the line at height `y` that are inside the outline, by the non-zero rule. */
function* spansAt(edges: readonly Edge[], y: number): Generator<[number, number]> {
  const crossings = edges
    .filter(([, y1, , y2]) => y1 <= y !== y2 <= y)
    .map(([x1, y1, x2, y2]) => [x1 + ((y - y1) * (x2 - x1)) / (y2 - y1), Math.sign(y2 - y1)])
    .sort(([a], [b]) => a - b);
  let [winding, start] = [0, 0];
  for (const [x, direction] of crossings) {
    if (winding === 0) start = x;
    if ((winding += direction) === 0) yield [start, x];
  }
}

/** A stroke thinner than this is a sliver at a corner, not something to keep. */
const THINNEST = 0.3;

/** Lights each dot whose centre is inside an outline, and the nearest dot where a thin stroke slips between centres. */
export function rasterise(segments: readonly Segment[], advance: number): Glyph {
  const edges = flatten(segments);
  const extreme = (pick: (a: number, b: number) => number, axis: number): number =>
    edges.reduce((most, edge) => pick(most, edge[axis]), edges[0]?.[axis] ?? 0);
  const [left, top] = [0, 1].map((axis) => Math.floor(extreme(Math.min, axis) + 0.01));
  const [right, bottom] = [0, 1].map((axis) => Math.ceil(extreme(Math.max, axis) - 0.01));
  checkMeasures('an outline', left, top, right - left, bottom - top, advance);
  const bitmap = new Bitmap(Math.max(0, right - left), Math.max(0, bottom - top));

  for (let y = top; y < bottom; y++) {
    for (const [from, to] of spansAt(edges, y + 0.5)) {
      for (let x = Math.round(from); x < Math.round(to); x++) bitmap.set(x - left, y - top);
      if (Math.round(from) === Math.round(to) && to - from > THINNEST)
        bitmap.set(Math.floor((from + to) / 2) - left, y - top);
    }
  }
  const turned = edges.map(([x1, y1, x2, y2]): Edge => [y1, x1, y2, x2]);
  for (let x = left; x < right; x++) {
    for (const [from, to] of spansAt(turned, x + 0.5)) {
      if (Math.round(from) === Math.round(to) && to - from > THINNEST)
        bitmap.set(x - left, Math.floor((from + to) / 2) - top);
    }
  }
  return { bitmap, left, top: -top + 0, advance };
}
