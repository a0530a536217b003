import { type Box, NOTHING, union } from '../geometry/box.js';
import { Bitmap } from '../raster/bitmap.js';
import type { Glyph } from './font.js';

/** The lit dots of a glyph, from the pen on the baseline. */
function dotsOf({ bitmap, left, top }: Glyph): Box[] {
  const dots: Box[] = [];
  for (let y = 0; y < bitmap.height; y++) {
    for (let x = 0; x < bitmap.width; x++) {
      if (bitmap.get(x, y)) dots.push({ x: left + x, y: y - top, width: 1, height: 1 });
    }
  }
  return dots;
}

/** One glyph of a letter and a combining mark. A mark that belongs above is raised to clear a tall letter. */
export function withMark(base: Glyph, mark: Glyph): Glyph {
  const dots = dotsOf(base);
  const markDots = dotsOf(mark);
  const letter = dots.reduce(union, NOTHING);
  const accent = markDots.reduce(union, NOTHING);
  // A mark that reaches back over the last letter was put there by the font's designer.
  const isPlaced = dots.length === 0 || (mark.advance === 0 && mark.left < 0);
  const across = isPlaced ? base.advance : letter.x - accent.x + ((letter.width - accent.width) >> 1);
  const bottom = accent.y + accent.height;
  const isAbove = bottom < letter.y + letter.height / 2;
  const down = isAbove && bottom > letter.y ? letter.y - 1 - bottom : 0;
  for (const dot of markDots) dots.push({ ...dot, x: dot.x + across, y: dot.y + down });
  const whole = dots.reduce(union, NOTHING);
  const bitmap = new Bitmap(whole.width, whole.height);
  for (const { x, y } of dots) bitmap.set(x - whole.x, y - whole.y);
  return { bitmap, left: whole.x, top: -whole.y, advance: base.advance };
}
