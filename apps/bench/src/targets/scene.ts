import { findModule } from '@dotglass/cli/modules';
import { Display, Rect, type SceneNode, Text } from '@dotglass/core';
import { idleBus } from '../idle-bus.js';
import { timeRatio } from '../timing.js';
import type { Target } from './target.js';

const CHANGES = 1000;

/** Ways to surround a label at the top left with other nodes. */
const CROWDS: Readonly<Record<string, (index: number) => SceneNode>> = {
  'a sheet of labels larger than the glass': (index) =>
    new Text({ x: (index % 10) * 40, y: 8 + Math.floor(index / 10) * 8, text: String(index) }),
  'dots that all lie on the glass': (index) =>
    new Rect({ x: index % 128, y: 8 + (Math.floor(index / 128) % 56), width: 1, height: 1 }),
};

async function crowded(
  nodes: number,
  make: (index: number) => SceneNode,
): Promise<{ display: Display; change: () => Promise<void> }> {
  const display = await Display.open({
    module: findModule('nhd-c12864a1z').module,
    bus: idleBus(),
    autoFlush: false,
  });
  const label = new Text();
  display.scene.add(label);
  for (let index = 1; index < nodes; index++) display.scene.add(make(index));
  await display.flush();
  const change = async (): Promise<void> => {
    for (let step = 0; step < CHANGES; step++) {
      label.text = String(step * 37);
      await display.flush();
    }
  };
  return { display, change };
}

/** What a change costs must not depend on how much else is in the scene. */
export async function* sceneTargets(): AsyncGenerator<Target> {
  for (const [name, make] of Object.entries(CROWDS)) {
    const [few, many] = [await crowded(100, make), await crowded(10_000, make)];
    yield {
      what: `Time to change a label among 10,000 nodes / among 100 (${name})`,
      figure: await timeRatio(few.change, many.change),
      most: 2,
    };
    yield {
      what: `Writes to flush an unchanged scene (${name})`,
      figure: (await many.display.flush()).writes,
      most: 0,
    };
  }
}
