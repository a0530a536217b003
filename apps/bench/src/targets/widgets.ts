import type { Choice } from '@dotglass/cli/modules';
import { Display, type Module } from '@dotglass/core';
import { wholeFrameWrites } from '@dotglass/core/driver';
import { List, Log, Ui } from '@dotglass/widgets';
import { idleBus } from '../idle-bus.js';
import { timeRatio } from '../timing.js';
import type { Target } from './target.js';

const MOVES = 90;

async function listMover(module: Module, length: number): Promise<() => Promise<void>> {
  const display = await Display.open({ module, bus: idleBus(), autoFlush: false });
  const ui = new Ui(display);
  const items = Array.from({ length }, (_, index) => `Item ${String(index).padStart(6, '0')}`);
  ui.show(new List({ items, selected: length - MOVES - 1 }));
  return async () => {
    for (let move = 0; move < 2 * MOVES; move++) {
      ui.send(move < MOVES ? 'next' : 'previous');
      await display.flush();
    }
  };
}

/** The most writes that a full-width line takes once the screen is full, as a share of a whole frame's. */
export async function logShare(module: Module): Promise<number> {
  const display = await Display.open({ module, bus: idleBus(), autoFlush: false });
  const log = new Log({ wrap: false });
  new Ui(display).show(log);
  let most = 0;
  for (let line = 0; line < 200; line++) {
    log.append(`${line} ${(line ** 3).toString(36)} ${Math.sin(line).toFixed(16)}`);
    const { writes } = await display.flush();
    if (line >= module.height / 8) most = Math.max(most, writes);
  }
  return most / wholeFrameWrites(module);
}

export async function* widgetTargets(choices: readonly Choice[]): AsyncGenerator<Target> {
  const [{ module: first }] = choices;
  yield {
    what: 'Time to move the selection among 100,000 items / among 100',
    figure: await timeRatio(await listMover(first, 100), await listMover(first, 100_000)),
    most: 2,
  };
  for (const { module } of choices) {
    yield {
      what: `Writes for the dearest of 200 log lines / for a whole frame, ${module.id}`,
      figure: await logShare(module),
      most: 0.25,
    };
  }
}
