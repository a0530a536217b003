import { Group, measureText, Rect, type SceneNode } from '@dotglass/core';
import { timeRatio } from '../timing.js';
import type { Target } from './target.js';

const N = 3000;

const dots = (count: number): SceneNode[] =>
  Array.from({ length: count }, () => new Rect({ width: 1, height: 1 }));

/** Jobs of a size, each of which a careless loop would make quadratic. */
const JOBS: Readonly<Record<string, (size: number) => void>> = {
  'add nodes, and remove them oldest first'(size): void {
    const nodes = dots(size);
    const group = new Group({}, nodes);
    for (const node of nodes) group.remove(node);
  },
  'insert nodes at index 0'(size): void {
    const group = new Group();
    for (const node of dots(size)) group.insert(0, node);
  },
  'move nodes out of one spot'(size): void {
    new Group({}, dots(size)).children.forEach((node, index) => (node.x = 8 + index));
  },
  'lay out and shorten combining marks'(size): void {
    measureText(`a${'\u0301\u0323'.repeat(size)}`, { width: 100, ellipsis: true });
  },
};

/** Ten times the work must take about ten times as long, and not a hundred. Caches account for the rest. */
export async function* growthTargets(): AsyncGenerator<Target> {
  for (const [name, job] of Object.entries(JOBS)) {
    const figure = await timeRatio(
      async () => job(N),
      async () => job(10 * N),
    );
    yield { what: `Time to ${name}, at 10n / at n`, figure, most: 25 };
  }
}
