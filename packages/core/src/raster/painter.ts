import * as check from '../check.js';
import { around, type Box, intersection, isEmpty, moved, type Point } from '../geometry/box.js';
import { layOutText, type TextLayout, type TextStyle } from '../text/layout.js';
import { Bitmap } from './bitmap.js';
import type { Ink, Style } from './ink.js';
import { traceInside, traceLine } from './line.js';
import { Pen } from './pen.js';
import { Rounded, Sector } from './rounded.js';

/** How a bitmap is drawn. */
export interface BitmapStyle {
  /** What the lit dots do. Default: `'set'`. */
  readonly ink?: Ink;
  /** Where the mask is lit the bitmap is opaque; elsewhere nothing is drawn. */
  readonly mask?: Bitmap;
  /** Whole-number enlargement. Default: 1. */
  readonly scale?: number;
}

/** Nearly every coordinate is already a small whole number, and needs no further look. */
const at = (value: number): number =>
  (value | 0) === value ? value : check.coordinate(value, 'A coordinate');
const pointAt = ([x, y]: Point): Point => [at(x), at(y)];
const PLAIN = {};

/** Draws on a bitmap at once, with an origin and a clip. Fractions round; only visible dots cost time. */
export class Painter {
  private originX = 0;
  private originY = 0;
  private readonly pen: Pen;
  private readonly rounded = new Rounded();
  private readonly sector: Sector;

  constructor(private readonly target: Bitmap) {
    this.pen = new Pen(target);
    this.sector = new Sector(this.pen);
  }

  /** The area that drawing can reach, measured from the current origin. */
  get view(): Box {
    const { left, top, right, bottom } = this.pen;
    return { x: left - this.originX, y: top - this.originY, width: right - left, height: bottom - top };
  }

  /** Runs `draw` with the origin moved to (x, y) and, if given, kept to `clip`, measured from there. */
  within(x: number, y: number, clip: Box | undefined, draw: () => void): void {
    const { originX, originY, pen } = this;
    const { left, top, right, bottom } = pen;
    try {
      this.originX += at(x);
      this.originY += at(y);
      if (clip) {
        const clipX = this.originX + at(clip.x);
        const clipY = this.originY + at(clip.y);
        pen.left = Math.max(left, clipX);
        pen.top = Math.max(top, clipY);
        pen.right = Math.min(right, clipX + at(clip.width));
        pen.bottom = Math.min(bottom, clipY + at(clip.height));
      }
      if (pen.left < pen.right && pen.top < pen.bottom) draw();
    } finally {
      this.originX = originX;
      this.originY = originY;
      pen.left = left;
      pen.top = top;
      pen.right = right;
      pen.bottom = bottom;
    }
  }

  /** Inks one dot. */
  dot(x: number, y: number, ink: Ink = 'set'): void {
    this.pen.dab(this.originX + at(x), this.originY + at(y), ink);
  }

  /** Inks every dot of a rectangle. */
  fill(x: number, y: number, width: number, height: number, ink: Ink = 'set'): void {
    const left = this.across(x);
    const top = this.down(y);
    this.pen.dip(ink);
    this.pen.box(left, top, left + at(width), top + at(height));
  }

  /** Draws a rectangle, with round corners if `radius` is given. */
  rect(
    x: number,
    y: number,
    width: number,
    height: number,
    style: Style & { readonly radius?: number } = PLAIN,
  ): void {
    width = at(width);
    height = at(height);
    const radius = Math.min(at(style.radius ?? 0), Math.floor((Math.min(width, height) - 1) / 2));
    this.dip(style);
    this.rounded
      .set(this.across(x), this.down(y), width, height, radius, radius)
      .trace(this.pen, wallOf(style, width));
  }

  /** Draws an ellipse around the dot (x, y). */
  ellipse(x: number, y: number, radiusX: number, radiusY: number, style: Style = PLAIN): void {
    this.dip(style);
    this.oval(x, y, at(radiusX), at(radiusY)).trace(this.pen, wallOf(style, 2 * at(radiusX) + 1));
  }

  /** Draws part of a circle, from `start` clockwise to `end`, in degrees from 3 o'clock. Filled, it is a pie slice. */
  arc(x: number, y: number, radius: number, start: number, end: number, style: Style = PLAIN): void {
    const sector = this.sector.set(this.across(x), this.down(y), start, end);
    this.dip(style);
    this.oval(x, y, at(radius), at(radius)).trace(this.pen, wallOf(style, 2 * at(radius) + 1), sector);
  }

  /** Draws a line, both ends included. */
  line(x1: number, y1: number, x2: number, y2: number, ink: Ink = 'set'): void {
    this.pen.dip(ink);
    traceLine(this.pen, this.across(x1), this.down(y1), this.across(x2), this.down(y2));
  }

  /** Draws lines through the points. */
  polyline(points: readonly Point[], ink: Ink = 'set'): void {
    this.path(points.map(pointAt), { ink });
  }

  /** Draws a closed shape. Filling follows the even-odd rule and includes the outline. */
  polygon(points: readonly Point[], style: Style = PLAIN): void {
    if (points.length > 0) this.path([...points, points[0]].map(pointAt), style);
  }

  /** Draws a bitmap with its top left dot at (x, y). */
  bitmap(source: Bitmap, x: number, y: number, { ink = 'set', mask, scale = 1 }: BitmapStyle = PLAIN): void {
    this.pen.dip(ink);
    if (scale === 1) this.pen.bitmap(source, this.across(x), this.down(y), mask);
    else this.enlarged(source, at(x), at(y), scale, mask);
  }

  /** Draws text with the top of its first line at `y`. */
  text(text: string, x: number, y: number, style: TextStyle & { readonly ink?: Ink } = PLAIN): void {
    this.layout(layOutText(text, style), style.ink ?? 'set', at(x), at(y));
  }

  /** @internal Draws text that is already laid out. */
  layout({ lines, scale }: TextLayout, ink: Ink, x = 0, y = 0): void {
    const { pen, originX, originY } = this;
    pen.dip(ink);
    for (const { glyphs, inked, baseline, x: indent } of lines) {
      const lineTop = originY + y + inked.y;
      if (lineTop >= pen.bottom || lineTop + inked.height <= pen.top) continue;
      let next = x + indent;
      for (const glyph of glyphs) {
        const left = at(next + glyph.left * scale);
        const top = at(y + baseline - glyph.top * scale);
        if (scale === 1) pen.bitmap(glyph.bitmap, originX + left, originY + top);
        else this.enlarged(glyph.bitmap, left, top, scale, undefined);
        next += glyph.advance * scale;
      }
    }
  }

  private across(x: number): number {
    return this.originX + at(x);
  }

  private down(y: number): number {
    return this.originY + at(y);
  }

  private dip({ ink = 'set', fill }: Style): void {
    this.pen.dip(ink);
    if (typeof fill === 'object') this.pen.stencil(fill, this.originX, this.originY);
  }

  private oval(x: number, y: number, radiusX: number, radiusY: number): Rounded {
    const left = this.across(x) - radiusX;
    const top = this.down(y) - radiusY;
    return this.rounded.set(left, top, 2 * radiusX + 1, 2 * radiusY + 1, radiusX, radiusY);
  }

  private enlarged(source: Bitmap, x: number, y: number, scale: number, mask: Bitmap | undefined): void {
    const width = Math.min(source.width, (mask ?? source).width) * scale;
    const height = Math.min(source.height, (mask ?? source).height) * scale;
    const area = intersection({ x, y, width, height }, this.view);
    if (isEmpty(area)) return;
    const enlarge = (small: Bitmap): Bitmap => enlarged(small, moved(area, -x, -y), scale);
    this.pen.bitmap(enlarge(source), this.across(area.x), this.down(area.y), mask && enlarge(mask));
  }

  private path(points: readonly Point[], style: Style): void {
    const { pen, originX, originY } = this;
    const area = intersection(around(points), this.view);
    if (isEmpty(area)) return;
    if (style.ink === 'invert') {
      // Edges share dots with each other and with the inside, and a dot must flip only once.
      const stencil = new Painter(new Bitmap(area.width, area.height));
      stencil.within(-area.x, -area.y, undefined, () => stencil.path(points, { fill: style.fill }));
      this.bitmap(stencil.target, area.x, area.y, { ink: 'invert' });
      return;
    }
    this.dip(style);
    let from = points[0];
    for (const to of points) {
      traceLine(pen, originX + from[0], originY + from[1], originX + to[0], originY + to[1]);
      from = to;
    }
    if (style.fill) traceInside(pen, points, originX, originY, area.y, area.y + area.height);
  }
}

function wallOf({ fill, thickness = 1 }: Style, width: number): number {
  return Math.max(1, fill ? width : at(thickness));
}

/** The part `area` of `source` enlarged `scale` times. */
function enlarged(source: Bitmap, area: Box, scale: number): Bitmap {
  const large = new Bitmap(area.width, area.height);
  for (let y = 0; y < area.height; y++) {
    const row = Math.floor((area.y + y) / scale);
    for (let x = 0; x < area.width; x++)
      if (source.get(Math.floor((area.x + x) / scale), row)) large.set(x, y);
  }
  return large;
}
