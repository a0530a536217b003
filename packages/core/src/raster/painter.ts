import * as check from '../check.js';
import { around, type Box, centred, intersection, isEmpty, moved, type Point } from '../geometry/box.js';
import { layOutText, type TextLayout, type TextStyle } from '../text/layout.js';
import { Bitmap } from './bitmap.js';
import { blit, fillRow } from './blit.js';
import type { Ink, Style } from './ink.js';
import { type Span, traceInside, tracePath } from './line.js';
import { traceRounded, withinAngles } from './rounded.js';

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
const wallOf = ({ fill, thickness = 1 }: Style): number => (fill ? Infinity : Math.max(1, at(thickness)));

/** Draws on a bitmap at once, with an origin and a clip. Fractions round; only visible dots cost time. */
export class Painter {
  private originX = 0;
  private originY = 0;
  private clip: Box;

  constructor(private readonly target: Bitmap) {
    this.clip = { x: 0, y: 0, width: target.width, height: target.height };
  }

  /** The area that drawing can reach, measured from the current origin. */
  get view(): Box {
    return this.clip;
  }

  /** Runs `draw` with the origin moved to (x, y) and, if given, kept to `clip`, measured from there. */
  within(x: number, y: number, clip: Box | undefined, draw: () => void): void {
    const { originX, originY, clip: outer } = this;
    const view = moved(outer, -at(x), -at(y));
    this.clip = clip
      ? intersection(view, { x: at(clip.x), y: at(clip.y), width: at(clip.width), height: at(clip.height) })
      : view;
    this.originX += Math.round(x);
    this.originY += Math.round(y);
    try {
      if (!isEmpty(this.clip)) draw();
    } finally {
      this.originX = originX;
      this.originY = originY;
      this.clip = outer;
    }
  }

  /** Inks one dot. */
  dot(x: number, y: number, ink: Ink = 'set'): void {
    this.fill(x, y, 1, 1, ink);
  }

  /** Inks every dot of a rectangle. */
  fill(x: number, y: number, width: number, height: number, ink: Ink = 'set'): void {
    const area = intersection({ x: at(x), y: at(y), width: at(width), height: at(height) }, this.clip);
    const left = area.x + this.originX;
    for (let row = 0; row < area.height; row++) {
      fillRow(this.target, area.y + this.originY + row, left, left + area.width, 0xff, ink);
    }
  }

  /** Draws a rectangle, with round corners if `radius` is given. */
  rect(
    x: number,
    y: number,
    width: number,
    height: number,
    style: Style & { readonly radius?: number } = {},
  ): void {
    const box = { x: at(x), y: at(y), width: at(width), height: at(height) };
    const radius = Math.min(at(style.radius ?? 0), Math.floor((Math.min(box.width, box.height) - 1) / 2));
    traceRounded(box, radius, radius, wallOf(style), this.clip, this.spanFor(style));
  }

  /** Draws an ellipse around the dot (x, y). */
  ellipse(x: number, y: number, radiusX: number, radiusY: number, style: Style = {}): void {
    this.oval(at(x), at(y), at(radiusX), at(radiusY), style, this.spanFor(style));
  }

  /** Draws part of a circle, from `start` clockwise to `end`, in degrees from 3 o'clock. Filled, it is a pie slice. */
  arc(x: number, y: number, radius: number, start: number, end: number, style: Style = {}): void {
    const span = withinAngles(at(x), at(y), start, end, this.clip, this.spanFor(style));
    this.oval(at(x), at(y), at(radius), at(radius), style, span);
  }

  /** Draws a line, both ends included. */
  line(x1: number, y1: number, x2: number, y2: number, ink: Ink = 'set'): void {
    tracePath(
      [
        [at(x1), at(y1)],
        [at(x2), at(y2)],
      ],
      this.clip,
      this.spanFor({ ink }),
    );
  }

  /** Draws lines through the points. */
  polyline(points: readonly Point[], ink: Ink = 'set'): void {
    this.path(points.map(pointAt), { ink });
  }

  /** Draws a closed shape. Filling follows the even-odd rule and includes the outline. */
  polygon(points: readonly Point[], style: Style = {}): void {
    if (points.length > 0) this.path([...points, points[0]].map(pointAt), style);
  }

  /** Draws a bitmap with its top left dot at (x, y). */
  bitmap(source: Bitmap, x: number, y: number, { ink = 'set', mask, scale = 1 }: BitmapStyle = {}): void {
    const [left, top] = [at(x), at(y)];
    const width = Math.min(source.width, mask?.width ?? Infinity) * scale;
    const height = Math.min(source.height, mask?.height ?? Infinity) * scale;
    const area = intersection({ x: left, y: top, width, height }, this.clip);
    if (isEmpty(area)) return;
    if (scale === 1) {
      blit(
        this.target,
        moved(area, this.originX, this.originY),
        source,
        left + this.originX,
        top + this.originY,
        ink,
        mask,
      );
      return;
    }
    const enlarge = (small: Bitmap): Bitmap => enlarged(small, moved(area, -left, -top), scale);
    this.bitmap(enlarge(source), area.x, area.y, { ink, mask: mask && enlarge(mask) });
  }

  /** Draws text with the top of its first line at `y`. */
  text(text: string, x: number, y: number, style: TextStyle & { readonly ink?: Ink } = {}): void {
    this.within(x, y, undefined, () => this.layout(layOutText(text, style), style.ink ?? 'set'));
  }

  /** @internal Draws text that is already laid out, at the origin. */
  layout({ lines, scale }: TextLayout, ink: Ink): void {
    const { clip } = this;
    const style = { ink, scale };
    for (const line of lines) {
      if (isEmpty(intersection(line.inked, clip))) continue;
      let pen = line.x;
      for (const glyph of line.glyphs) {
        const left = pen + glyph.left * scale;
        if (left < clip.x + clip.width && left + glyph.bitmap.width * scale > clip.x) {
          if (glyph.bitmap.width > 0)
            this.bitmap(glyph.bitmap, left, line.baseline - glyph.top * scale, style);
        }
        pen += glyph.advance * scale;
      }
    }
  }

  private oval(x: number, y: number, radiusX: number, radiusY: number, style: Style, span: Span): void {
    const box = moved(centred(radiusX, radiusY), x, y);
    traceRounded(box, radiusX, radiusY, wallOf(style), this.clip, span);
  }

  private path(points: readonly Point[], style: Style): void {
    const area = intersection(around(points), this.clip);
    if (isEmpty(area)) return;
    if (style.ink === 'invert') {
      // Edges share dots with each other and with the inside, and a dot must flip only once.
      const stencil = new Painter(new Bitmap(area.width, area.height));
      stencil.within(-area.x, -area.y, undefined, () => stencil.path(points, { fill: style.fill }));
      this.bitmap(stencil.target, area.x, area.y, { ink: 'invert' });
      return;
    }
    const span = this.spanFor(style);
    tracePath(points, area, span);
    if (style.fill) traceInside(points, area, span);
  }

  private spanFor({ ink = 'set', fill }: Style): Span {
    const { clip, originX, originY, target } = this;
    return (y, from, to) => {
      const left = Math.max(from, clip.x);
      const right = Math.min(to, clip.x + clip.width);
      if (left >= right || y < clip.y || y >= clip.y + clip.height) return;
      const bits = typeof fill === 'object' ? (fill[y & 7] * 0x101) >> (originX & 7) : 0xff;
      fillRow(target, y + originY, left + originX, right + originX, bits & 0xff, ink);
    };
  }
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
