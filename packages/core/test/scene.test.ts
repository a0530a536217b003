import { seededRandom } from '@dotglass/simulator';
import { expect, test } from 'vitest';
import { Group, limits, Polyline, Rect, render, Text } from '../src/index.js';

const block = (options) => new Rect({ width: 2, height: 1, fill: true, ...options });

test('a group offsets, clips, orders and hides', () => {
  const [back, front] = [block({ width: 4 }), block({ ink: 'clear' })];
  const group = new Group({ x: 1, clip: { width: 3, height: 1 } }, [back, front]);
  const size = { width: 6, height: 1 };
  expect(render(group, size)).toShow('...#..');
  expect(render(group.insert(0, front), size)).toShow('.###..');
  back.visible = false;
  expect(render(group, size)).toShow('......');
});

test('adding a node elsewhere moves it', () => {
  const node = block();
  const [first, second] = [new Group({}, [node]), new Group()];
  second.add(node);
  expect([first.children.length, node.parent]).toEqual([0, second]);
});

test('a large group keeps its order and its exact bounds', () => {
  const group = new Group(
    {},
    Array.from({ length: 100 }, (_, index) =>
      block({ width: 100 - index, ink: index % 2 ? 'clear' : 'set' }),
    ),
  );
  expect(render(group, { width: 6, height: 1 })).toShow('.#.#.#');
  group.remove(group.children[0]);
  expect(group.bounds.width).toBe(99);
});

test.each([
  ['NaN', (node) => (node.x = NaN), /Rect\.x must be a finite number.*not NaN/],
  ['a negative size', (node) => (node.width = -1), /Rect\.width/],
  ['one wrong value of two', (node) => node.set({ x: 3, y: Infinity }), /Rect\.y/],
  ['a misspelt property', (node) => node.set({ x: 3, widht: 1 }), /no field "widht"/],
  [
    'a group in its own child',
    (node) => node.parent.add(block({ x: 4 }), node.parent.parent),
    /its own children/,
  ],
  ['a group in itself', (node) => node.parent.add(node.parent), /itself/],
  ['something that is no node', (node) => node.parent.add(block({ x: 4 }), {}), /scene node/],
])('%s is refused and leaves the scene as it was', (_, act, message) => {
  const node = block();
  const root = new Group({}, [new Group({}, [node])]);
  expect(() => act(node)).toThrow(message);
  expect(render(root)).toShow('##');
});

test('wrong points and text are named', () => {
  expect(
    () =>
      new Polyline({
        points: [
          [0, 0],
          [1, NaN],
        ],
      }),
  ).toThrow(/points\[1\]\[1\]/);
  expect(() => new Text({ text: 5 })).toThrow(/Text\.text must be a string/);
});

test('depth is limited, from above and from below', () => {
  const top = new Group();
  let bottom = top;
  for (let depth = 1; depth < limits.sceneDepth; depth++) bottom.add((bottom = new Group()));
  bottom.add(block());
  expect(render(top)).toShow('##');
  expect(() => bottom.add(new Group())).toThrow(/at most 256 groups deep/);
  expect(() => new Group().add(top)).toThrow(/at most 256 groups deep/);
});

test('a large group keeps its order through runs of changes, read or not', () => {
  const random = seededRandom(1);
  const below = (limit) => Math.floor(random() * limit);
  const make = () => new Rect({ x: below(4), width: 3, height: 1, ink: below(2) ? 'set' : 'clear' });
  const expected = Array.from({ length: 1500 }, make);
  const group = new Group({}, expected);
  for (let step = 0; step < 3000; step++) {
    const index = [0, 0, 1, expected.length - 1, below(expected.length)][below(5)];
    if (below(2)) group.remove(...expected.splice(index, 1));
    else {
      expected.splice(index, 0, make());
      group.insert(index, expected[index]);
    }
    if (below(40) === 0) expect(group.children.every((node, at) => node === expected[at])).toBe(true);
  }
  const copies = expected.slice(-24).map(({ x, ink }) => new Rect({ x, width: 3, height: 1, ink }));
  expect(render(group, { width: 6, height: 1 })).toShow(
    render(new Group({}, copies), { width: 6, height: 1 }),
  );
  expect(group.children).toHaveLength(expected.length);
});
