import type { Bitmap } from '@dotglass/core';

/** Dark and lit dots that agree, then a missing dot, then an extra one. */
const MARKS = '.-+#';

const MARGIN = 3;

/** Describes how two pictures differ, and draws the part that does. Returns `undefined` if they are equal. */
export function diffPictures(expected: Bitmap, actual: Bitmap): string | undefined {
  if (expected.equals(actual)) return undefined;
  const [width, height] = [Math.max(expected.width, actual.width), Math.max(expected.height, actual.height)];
  let [left, top, right, bottom, count] = [width, height, -1, -1, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (expected.get(x, y) === actual.get(x, y)) continue;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
      count++;
    }
  }

  const lines: string[] = [];
  if (expected.width !== actual.width || expected.height !== actual.height) {
    lines.push(`The picture is ${actual.width}x${actual.height}, not ${expected.width}x${expected.height}.`);
  }
  if (count === 0) return lines[0];
  [left, top] = [Math.max(0, left - MARGIN), Math.max(0, top - MARGIN)];
  lines.push(
    `${count} ${count === 1 ? 'dot differs' : 'dots differ'} ("-" missing, "+" extra). From column ${left}:`,
  );
  for (let y = top; y <= Math.min(height - 1, bottom + MARGIN); y++) {
    let row = '';
    for (let x = left; x <= Math.min(width - 1, right + MARGIN); x++)
      row += MARKS[Number(expected.get(x, y)) + 2 * Number(actual.get(x, y))];
    lines.push(`${String(y).padStart(4)} ${row}`);
  }
  return lines.join('\n');
}
