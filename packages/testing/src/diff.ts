import type { Bitmap, Box } from '@dotglass/core';

/** Dark and lit dots that agree, then a missing dot, then an extra one. */
const MARKS = '.-+#';

const MARGIN = 3;

/** How many dots differ, and the box around them. */
export function difference(before: Bitmap, after: Bitmap): { count: number; box: Box } {
  const [width, height] = [Math.max(before.width, after.width), Math.max(before.height, after.height)];
  let left = width;
  let top = height;
  let right = 0;
  let bottom = 0;
  let count = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (before.get(x, y) === after.get(x, y)) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + 1);
      bottom = y + 1;
      count++;
    }
  }
  return {
    count,
    box: { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) },
  };
}

/** Describes how two pictures differ, and draws the part that does. Returns `undefined` if they are equal. */
export function diffPictures(expected: Bitmap, actual: Bitmap): string | undefined {
  if (expected.equals(actual)) return undefined;
  const { count, box } = difference(expected, actual);
  const lines: string[] = [];
  if (expected.width !== actual.width || expected.height !== actual.height) {
    lines.push(`The picture is ${actual.width}x${actual.height}, not ${expected.width}x${expected.height}.`);
  }
  if (count === 0) return lines[0];
  const [left, top] = [Math.max(0, box.x - MARGIN), Math.max(0, box.y - MARGIN)];
  const right = Math.min(Math.max(expected.width, actual.width), box.x + box.width + MARGIN);
  const bottom = Math.min(Math.max(expected.height, actual.height), box.y + box.height + MARGIN);
  lines.push(
    `${count} ${count === 1 ? 'dot differs' : 'dots differ'} ("-" missing, "+" extra). From column ${left}:`,
  );
  for (let y = top; y < bottom; y++) {
    let row = '';
    for (let x = left; x < right; x++)
      row += MARKS[Number(expected.get(x, y)) + 2 * Number(actual.get(x, y))];
    lines.push(`${String(y).padStart(4)} ${row}`);
  }
  return lines.join('\n');
}
