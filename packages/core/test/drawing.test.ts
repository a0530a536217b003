import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  Arc,
  Bitmap,
  Circle,
  Drawing,
  Ellipse,
  Group,
  Line,
  Painter,
  patterns,
  Polygon,
  Polyline,
  Rect,
  render,
  Sprite,
} from '../src/index.js';

describe('shapes', () => {
  test('a rounded outline leaves its corners dark', () => {
    expect(render(new Rect({ width: 6, height: 4, radius: 1 }))).toShow(`
      .####.
      #....#
      #....#
      .####.
    `);
  });

  test('a thick outline grows inwards', () => {
    expect(render(new Rect({ width: 6, height: 5, thickness: 2 }))).toShow(
      '###### ###### ##..## ###### ######',
    );
  });

  test('a pattern moves with its shape', () => {
    expect(render(new Rect({ x: 1, width: 4, height: 2, fill: patterns.gray }))).toShow('.#.#. ..#.#');
  });

  test('a circle is round and thin', () => {
    expect(render(new Circle({ x: 3, y: 3, radius: 3 }))).toShow(`
      ..###..
      .#...#.
      #.....#
      #.....#
      #.....#
      .#...#.
      ..###..
    `);
  });

  test('a flat ellipse has no holes in its outline', () => {
    expect(render(new Ellipse({ x: 5, y: 1, radiusX: 5, radiusY: 1 }))).toShow(
      '..#######.. ##.......## ..#######..',
    );
  });

  test("an arc runs clockwise from 3 o'clock", () => {
    expect(render(new Arc({ x: 2, y: 2, radius: 2, start: 0, end: 90 }))).toShow(
      '..... ..... ....# ....# ..##.',
    );
    expect(render(new Arc({ x: 2, y: 2, radius: 2, start: 180, end: 270, fill: true }))).toShow(
      '.##.. ###.. ###.. ..... .....',
    );
  });

  test('a line includes both ends and is the same either way round', () => {
    expect(render(new Line({ x2: 5, y2: 2 }))).toShow('##.... ..##.. ....##');
    expect(render(new Line({ x1: 5, y1: 2 }))).toShow('##.... ..##.. ....##');
  });

  test('inverting ink flips a joint once', () => {
    expect(
      render(
        new Polyline({
          ink: 'invert',
          points: [
            [0, 0],
            [2, 0],
            [2, 2],
          ],
        }),
      ),
    ).toShow('### ..# ..#');
    expect(
      render(
        new Polygon({
          ink: 'invert',
          fill: true,
          points: [
            [0, 0],
            [3, 0],
            [0, 3],
          ],
        }),
      ),
    ).toShow('#### ###. ##.. #...');
  });

  test('fractions round', () => {
    expect(render(new Rect({ x: 0.6, y: 0.4, width: 1.5, height: 1.2, fill: true }))).toShow('.##');
  });

  test('a shape of a billion dots draws its visible part', () => {
    const far = 1e9;
    const size = { width: 4, height: 3 };
    expect(render(new Line({ x1: -far, y1: -far, x2: far, y2: far }), size)).toShow('#... .#.. ..#.');
    expect(render(new Circle({ x: 1 + far, radius: far }), size)).toShow('.#.. .#.. .#..');
    expect(render(new Arc({ radius: far, fill: true }), size)).toShow('#### #### ####');
    expect(render(new Rect({ x: -far, y: 1, width: 2 * far, height: far }), size)).toShow('.... #### ....');
    expect(
      render(
        new Polygon({
          fill: true,
          ink: 'invert',
          points: [
            [2, -far],
            [2, far],
            [far, 0],
          ],
        }),
        size,
      ),
    ).toShow('..## ..## ..##');
  });

  test('a drawing is clipped to its box', () => {
    const node = new Drawing({ x: 1, width: 2, height: 1, draw: (painter) => painter.fill(-5, -5, 20, 20) });
    expect(render(node, { width: 4, height: 2 })).toShow('.##. ....');
  });
});

describe('bitmaps', () => {
  test('a mask makes dark dots opaque, at any scale', () => {
    const sprite = new Sprite({ bitmap: Bitmap.parse('#.#.'), mask: Bitmap.parse('##..'), scale: 2 });
    expect(render(new Group({}, [new Rect({ width: 8, height: 1, fill: true }), sprite]))).toShow(
      '##..#### ##......',
    );
  });

  test('packed bytes need their bit order', () => {
    expect(Bitmap.fromBytes(3, 1, [0x83], 'msb-first')).toShow('#..');
    expect(Bitmap.fromBytes(3, 1, [0x83], 'lsb-first')).toShow('##.');
    expect(() => Bitmap.fromBytes(3, 1, [0])).toThrow(/bit order/);
    expect(() => Bitmap.fromBytes(9, 1, [0], 'msb-first')).toThrow(/takes 2 bytes/);
  });

  test('a size past the limit is refused', () => {
    expect(() => new Bitmap(16_000, 16_000)).toThrow(/too large/);
    expect(() => new Bitmap(1.5, 1)).toThrow(/whole number/);
  });

  test('byte-wide blits agree with dot-by-dot drawing', () => {
    const picture = (width, height) =>
      fc
        .uint8Array({ minLength: 3 * height, maxLength: 3 * height })
        .map((bytes) => Bitmap.fromBytes(width, height, bytes, 'msb-first'));
    const place = fc.integer({ min: -20, max: 24 });
    const ink = fc.constantFrom('set', 'clear', 'invert');
    fc.assert(
      fc.property(
        picture(21, 5),
        picture(19, 4),
        fc.option(picture(19, 4), { nil: undefined }),
        place,
        place,
        ink,
        (target, source, mask, x, clipX, ink) => {
          const expected = target.clone();
          for (let row = 0; row < 4; row++) {
            for (let column = 0; column < 19; column++) {
              const [atX, atY, lit] = [x + column, row + 1, source.get(column, row)];
              if (atX < clipX || atX >= clipX + 13 || !(mask ? mask.get(column, row) : lit)) continue;
              expected.set(
                atX,
                atY,
                ink === 'invert' ? target.get(atX, atY) !== lit : lit === (ink === 'set'),
              );
            }
          }
          const painter = new Painter(target);
          painter.within(0, 0, { x: clipX, y: 0, width: 13, height: 5 }, () =>
            painter.bitmap(source, x, 1, { ink, mask }),
          );
          expect(target).toShow(expected);
        },
      ),
      { seed: 1, numRuns: 400 },
    );
  });
});
