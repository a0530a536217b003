import { Bitmap, type Box, Painter, patterns } from '@dotglass/core';

/** Pictures that follow each other as an interface's do: small edits, scrolls, noise, and returns to an earlier one. */
export function randomFrames(width: number, height: number, count: number, random: () => number): Bitmap[] {
  const below = (limit: number): number => Math.floor(random() * limit);
  const box = (): Box => ({
    x: below(width + 8) - 8,
    y: below(height + 8) - 8,
    width: 1 + below(width * random()),
    height: 1 + below(height * random()),
  });
  const frames: Bitmap[] = [];
  while (frames.length < count) {
    const last = frames.at(-1) ?? new Bitmap(width, height);
    const kind = frames.length === 0 ? 0 : below(9);
    const frame =
      kind === 8
        ? frames[below(frames.length)].clone()
        : kind >= 5
          ? new Bitmap(width, height)
          : last.clone();
    const painter = new Painter(frame);
    const { x, y, width: across, height: down } = box();
    if (kind === 0)
      for (let top = 0; top < height; top += 9)
        painter.text(random().toString(36).repeat(4), -below(20), top, { ink: 'invert' });
    else if (kind === 1)
      for (let dots = 1 + below(8); dots > 0; dots--)
        painter.dot([0, width - 1, below(width)][below(3)], below(height), 'invert');
    else if (kind === 2)
      painter.rect(x, y, across, down, { fill: [true, false, patterns.hatch][below(3)], ink: 'invert' });
    else if (kind === 3) painter.text(String(below(1e6)), x, y, { ink: 'invert' });
    else if (kind === 4)
      for (let dot = 0; dot < width * height; dot += 1 + below(3))
        painter.dot(dot % width, Math.floor(dot / width), 'invert');
    else if (kind < 8) {
      painter.bitmap(
        last,
        kind === 7 && below(2) ? 8 * (below(3) - 1) : 0,
        kind === 7 ? below(17) - 8 : -1 - below(9),
      );
      painter.text(String(below(1e9)), below(20), height - 8);
    }
    frames.push(frame);
  }
  return frames;
}

/** A picture turned clockwise. */
export function turned(picture: Bitmap, degrees: number): Bitmap {
  if (degrees === 0) return picture;
  const quarter = new Bitmap(picture.height, picture.width);
  for (let y = 0; y < picture.height; y++)
    for (let x = 0; x < picture.width; x++) quarter.set(picture.height - 1 - y, x, picture.get(x, y));
  return turned(quarter, degrees - 90);
}
