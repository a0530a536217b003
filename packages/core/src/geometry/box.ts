/** A rectangle of dots. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A position as `[x, y]`. */
export type Point = readonly [x: number, y: number];

export const NOTHING: Box = { x: 0, y: 0, width: 0, height: 0 };
export const EVERYTHING: Box = { x: 0, y: 0, width: Infinity, height: Infinity };

export function isEmpty(box: Box): boolean {
  return box.width <= 0 || box.height <= 0;
}

export function area(box: Box): number {
  return box.width * box.height;
}

export function same(a: Box, b: Box): boolean {
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function moved(box: Box, dx: number, dy: number): Box {
  return { x: box.x + dx, y: box.y + dy, width: box.width, height: box.height };
}

export function intersection(a: Box, b: Box): Box {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : NOTHING;
}

export function union(a: Box, b: Box): Box {
  if (isEmpty(a)) return b;
  if (isEmpty(b)) return a;
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** The smallest box that holds the dot at each point. */
export function around(points: readonly Point[]): Box {
  return points.reduce((box, [x, y]) => union(box, { x, y, width: 1, height: 1 }), NOTHING);
}

/** The box that reaches the given distances from the dot at the origin. */
export function centred(radiusX: number, radiusY: number): Box {
  return { x: -radiusX, y: -radiusY, width: 2 * radiusX + 1, height: 2 * radiusY + 1 };
}
