// What the four controller packages' tests have in common.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bitmap, Display, Painter, render, Text } from '@dotglass/core';
import { PinPanel, seededRandom, VirtualPanel } from '@dotglass/simulator';
import { expect, test } from 'vitest';

export const sample = (y = 0) =>
  render(
    new Text({ y, text: Array.from({ length: 20 }, (_, line) => `Line ${line * 7919} of text`).join('\n') }),
    { width: 128, height: 64 },
  );

/** A 128x64 picture of whatever `draw` draws, over a copy of `base`. */
export function drawn(draw, base = new Bitmap(128, 64)) {
  const picture = base.clone();
  draw(new Painter(picture));
  return picture;
}

export async function open(module, emulate, options = {}) {
  const panel = new PinPanel(emulate, { read: true, ...options });
  const display = await Display.open({ module, bus: panel, autoFlush: false });
  return { panel, display, chip: display.chip, model: panel.chip };
}

/** A test for each row of the README's table of instructions, at pin level, and one that no row is left out. */
export function testInstructions(folder, start, rows) {
  test("the README's table has just these instructions", () => {
    const [, table] = readFileSync(join(folder, '../README.md'), 'utf8').split('## Instructions');
    const names = [...table.split('\n## ')[0].matchAll(/^\| (.+?) +\|/gm)].map(([, name]) => name);
    expect(names.slice(2)).toEqual(Object.keys(rows));
  });

  test.each(Object.entries(rows))('%s', async (_, run) => {
    const rig = await start();
    await run(rig);
    expect([rig.panel.board.faults, rig.panel.warnings]).toEqual([[], []]);
  });
}

/**
 * Mixes a chip's operations with scene edits, flushes, failures and repair, none of them awaited until a
 * flush. `describe` returns the operations, and what the glass should show over a frame.
 */
export function testMixes(name, module, emulate, describe, wiring) {
  test(`${name}: operations mixed with scene edits leave the glass right`, async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const random = seededRandom(seed);
      const below = (limit) => Math.floor(random() * limit);
      const panel = new VirtualPanel(emulate, { seed, wiring });
      const display = await Display.open({ module, bus: panel, autoFlush: false });
      const [page, label] = [
        new Text({ text: `${seed} quick brown foxes\njump\n`.repeat(40) }),
        new Text({ ink: 'invert' }),
      ];
      display.scene.add(page, label);
      const { operations, expected } = describe(display.chip, below);
      const common = [
        () => (page.y -= below(9)),
        () => (page.y -= 2),
        () => label.set({ x: below(100), y: below(60), text: String(below(99)) }),
        () => display.flush(),
        () => (below(3) ? display.repair() : display.restart()),
      ];
      for (let round = 0; round < 25; round++) {
        await Promise.all(
          Array.from({ length: 1 + below(5) }, () =>
            (below(2) ? operations[below(operations.length)] : common[below(common.length)])(),
          ),
        );
        if (below(8) === 0) {
          const warnings = [...panel.warnings];
          panel.failAfter(below(10));
          await display.flush().catch((error) => expect(error.code).toBe('bus'));
          panel.heal();
          await display.flush();
          // A command that was cut short is doubtful by nature.
          panel.warnings.splice(0, Infinity, ...warnings);
        }
        await display.flush();
        expect(panel.glass(), `seed ${seed}, round ${round}`).toShow(
          expected(render(display.scene, display)),
        );
      }
      expect(panel.warnings).toEqual([]);
    }
  });
}

/** Collects each different picture that the glass shows after a command. */
export function watchGlass(model) {
  const seen = new Set([String(model.glass())]);
  const command = model.command.bind(model);
  model.command = (code) => {
    command(code);
    seen.add(String(model.glass()));
  };
  return seen;
}
