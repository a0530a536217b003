import type { Pen, Spans } from './pen.js';

/** Added to each radius. Less leaves a lone dot at a circle's poles; more makes radius 1 square. */
const BULGE = 0.4;

/** A box with elliptical corners, which covers rectangles, circles and ellipses. A painter keeps one and refills it. */
export class Rounded {
  private x = 0;
  private y = 0;
  private width = 0;
  private height = 0;
  private radiusX = 0;
  private radiusY = 0;

  set(x: number, y: number, width: number, height: number, radiusX: number, radiusY: number): this {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.radiusX = radiusX;
    this.radiusY = radiusY;
    return this;
  }

  /** Draws the shape. Each dot is given once, so inverting ink works. A wall as thick as the shape is wide fills it. */
  trace(pen: Pen, wall: number, spans: Spans = pen): void {
    const { x, y, width, height, radiusX, radiusY } = this;
    if (spans === pen && (radiusX <= 0 || radiusY <= 0)) return this.traceSquare(pen, wall);
    // Rows are taken in mirrored pairs, counted inwards, wherever either is within the clip.
    const bottomRow = y + height - 1;
    const first = Math.max(0, Math.min(pen.top - y, bottomRow - pen.bottom + 1));
    const end = Math.min(Math.ceil(height / 2), pen.bottom - y, bottomRow - pen.top + 1);
    let above = this.inset(first - 1, 0);
    for (let row = first; row < end; row++) {
      const outer = this.inset(row, 0);
      // The hole keeps clear of the edge in this row and in the one outside it, or flat curves would break up.
      let inner = Math.max(outer + 1, above);
      if (wall > 1) inner = wall >= width ? width : Math.max(inner, wall + this.inset(row - wall, wall));
      traceRow(spans, y + row, x, width, outer, inner);
      if (bottomRow - row !== y + row) traceRow(spans, bottomRow - row, x, width, outer, inner);
      above = outer;
    }
  }

  /** How far a row of the upper half starts from the side, for the shape made smaller by `shrink` all round. */
  private inset(row: number, shrink: number): number {
    if (row < 0) return this.width;
    const radiusX = this.radiusX - shrink;
    const radiusY = this.radiusY - shrink;
    if (row >= radiusY || radiusX <= 0) return 0;
    const rise = (radiusY - row) / (radiusY + BULGE);
    return radiusX - Math.floor((radiusX + BULGE) * Math.sqrt(1 - rise * rise));
  }

  private traceSquare(pen: Pen, wall: number): void {
    const { x, y } = this;
    const right = x + this.width;
    const bottom = y + this.height;
    if (2 * wall >= Math.min(this.width, this.height)) return pen.box(x, y, right, bottom);
    pen.box(x, y, right, y + wall);
    pen.box(x, y + wall, x + wall, bottom - wall);
    pen.box(right - wall, y + wall, right, bottom - wall);
    pen.box(x, bottom - wall, right, bottom);
  }
}

function traceRow(spans: Spans, y: number, x: number, width: number, outer: number, inner: number): void {
  if (2 * inner >= width) spans.span(y, x + outer, x + width - outer);
  else if (inner === outer + 1) {
    spans.dot(x + outer, y);
    spans.dot(x + width - inner, y);
  } else {
    spans.span(y, x + outer, x + inner);
    spans.span(y, x + width - inner, x + width - outer);
  }
}

const turn = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** Passes on only the dots that lie from one angle clockwise to another, seen from a centre. */
export class Sector implements Spans {
  private x = 0;
  private y = 0;
  private start = 0;
  private sweep = 0;

  constructor(private readonly pen: Pen) {}

  set(x: number, y: number, start: number, end: number): this {
    this.x = x;
    this.y = y;
    this.start = start;
    this.sweep = Math.abs(end - start) >= 360 ? 360 : turn(end - start);
    return this;
  }

  span(y: number, left: number, right: number): void {
    const { pen } = this;
    if (y < pen.top || y >= pen.bottom) return;
    for (let x = Math.max(left, pen.left); x < Math.min(right, pen.right); x++) this.dot(x, y);
  }

  dot(x: number, y: number): void {
    const angle = (Math.atan2(y - this.y, x - this.x) * 180) / Math.PI;
    const isCentre = x === this.x && y === this.y;
    if (this.sweep > 0 && (isCentre || turn(angle - this.start) <= this.sweep)) this.pen.dot(x, y);
  }
}
