import {
  Arc,
  Bitmap,
  Circle,
  Display,
  Drawing,
  Ellipse,
  Group,
  Line,
  patterns,
  Polygon,
  Polyline,
  Rect,
  render,
  Sprite,
  Text,
} from '@dotglass/core';
import { VirtualPanel } from '@dotglass/simulator';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findModule } from '../src/modules/index.js';

const place = fc.integer({ min: -20, max: 130 });
const size = fc.nat(50);
const ink = fc.constantFrom('set', 'set', 'clear', 'invert');
const fill = fc.constantFrom(false, true, patterns.hatch);
const points = fc.array(fc.tuple(size, size), { maxLength: 5 });
const picture = fc
  .uint8Array({ minLength: 18, maxLength: 18 })
  .map((bytes) => Bitmap.fromBytes(13, 9, bytes, 'msb-first'));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const kinds = [
  [Rect, { ink, fill, width: size, height: size, radius: fc.nat(9), thickness: fc.nat(3) }],
  [Circle, { ink, fill, radius: size }],
  [Ellipse, { ink, fill, radiusX: size, radiusY: size }],
  [Arc, { ink, fill, radius: size, start: fc.nat(360), end: fc.nat(360) }],
  [Line, { ink, x1: place, y2: place }],
  [Polyline, { ink, points }],
  [Polygon, { ink, fill, points }],
  [Sprite, { ink, bitmap: picture, mask: maybe(picture), scale: fc.constantFrom(1, 3) }],
  [
    Text,
    {
      ink,
      text: fc.string({ unit: fc.constantFrom(...'ag °\n漢') }),
      width: maybe(size),
      wrap: fc.boolean(),
      ellipsis: fc.boolean(),
      align: fc.constantFrom('left', 'center'),
      scale: fc.constantFrom(1, 2),
    },
  ],
  [
    Drawing,
    {
      width: size,
      height: size,
      draw: fc.constant((painter) => painter.text('Wide text', -3, -2, { ink: 'invert' })),
    },
  ],
  [Group, { clip: maybe(fc.record({ x: size, y: size, width: size, height: size })) }],
];
const described = fc.oneof(
  ...kinds.map(([kind, props]) => fc.tuple(fc.constant(kind), fc.record({ x: place, y: place, ...props }))),
);
const edit = fc.record({
  action: fc.constantFrom(
    'add',
    'add',
    'add',
    'crowd',
    'restyle',
    'move',
    'toggle',
    'remove',
    'regroup',
    'scroll',
    'scroll',
  ),
  node: described,
  first: fc.nat(),
  second: fc.nat(),
  flush: fc.boolean(),
});

const family = (node) => [node, ...(node.children ?? []).flatMap(family)];

function apply(scene, { action, node: [Kind, props], first, second }) {
  const all = family(scene);
  const groups = all.filter((node) => node instanceof Group);
  const [target, group] = [all[first % all.length], groups[second % groups.length]];
  if (action === 'add') group.add(new Kind(props));
  if (action === 'crowd')
    for (let index = 0; index < 30; index++)
      group.add(new Text({ x: (index * 41) % 120, y: index * 4, text: String(index), ink: 'invert' }));
  if (action === 'restyle') all.find((node) => node.constructor === Kind && node !== scene)?.set(props);
  if (action === 'move' && target !== scene) target.set({ x: props.x, y: props.y });
  if (action === 'toggle' && target !== scene) target.visible = !target.visible;
  if (action === 'remove') target.detach();
  if (action === 'regroup' && !family(target).includes(group)) group.insert(0, target);
  if (action === 'scroll') scene[second % 2 ? 'x' : 'y'] += (first % 19) - 9;
}

/** A new tree with the same properties, so that nothing that the live one has cached can agree with itself. */
function copy(node) {
  const [Kind, props] = kinds.find(([kind]) => node.constructor === kind);
  const options = Object.fromEntries(
    ['x', 'y', 'visible', ...Object.keys(props)].map((name) => [name, node[name]]),
  );
  return new Kind(options, node.children?.map(copy));
}

function turned(source, rotation) {
  if (rotation === 0) return source;
  const quarter = new Bitmap(source.height, source.width);
  for (let y = 0; y < source.height; y++)
    for (let x = 0; x < source.width; x++) quarter.set(source.height - 1 - y, x, source.get(x, y));
  return turned(quarter, rotation - 90);
}

describe.each(['ks0108', 'st7565', 'st7920', 't6963c'])('%s', (chip) => {
  test.each([0, 90, 180, 270])(
    'turned by %i, the glass equals a fresh render after any edits',
    async (rotation) => {
      const { module, emulate } = findModule(chip);
      await fc.assert(
        fc.asyncProperty(fc.array(edit, { minLength: 10, maxLength: 40 }), async (edits) => {
          const panel = new VirtualPanel(emulate);
          const display = await Display.open({ module, bus: panel, rotation, autoFlush: false });
          for (const each of edits) {
            apply(display.scene, each);
            if (!each.flush && each !== edits.at(-1)) continue;
            await display.flush();
            expect(panel.glass()).toShow(turned(render(copy(display.scene), display), rotation));
          }
          expect(panel.warnings).toEqual([]);
        }),
        { seed: rotation + 1, numRuns: process.env.DOTGLASS_LONG ? 20 : 5 },
      );
    },
  );
});
