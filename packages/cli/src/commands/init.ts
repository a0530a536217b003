import { existsSync, lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DotglassError } from '@dotglass/core';
import type { Command } from '../command.js';
import { about } from '../files.js';

const APP = `import type { App } from '@dotglass/core';
import { Button, Column, Label, ProgressBar, Ui } from '@dotglass/widgets';

const app: App = ({ display, input }) => {
  const title = new Label({ inverse: true });
  const bar = new ProgressBar({ max: 8 });
  let cups = 0;

  function count(next: number): void {
    cups = next;
    title.set({ text: \`Cups of tea: \${cups}\` });
    bar.set({ value: cups });
  }
  count(0);

  new Ui(display, { input }).show(
    new Column({ gap: 3 }, [
      title,
      bar,
      new Button({ text: 'One more', onPress: () => count(cups + 1) }),
      new Button({ text: 'Start again', onPress: () => count(0) }),
    ]),
  );
};

export default app;
`;

const TEST = `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openApp } from '@dotglass/cli';

test('it counts, and starts again', async () => {
  const app = await openApp(new URL('app.ts', import.meta.url));
  await app.press('select', 'select');
  assert.ok(app.shows('Cups of tea: 2'), \`\\n\${app.glass()}\`);
  await app.press('next', 'select');
  assert.ok(app.shows('Cups of tea: 0'), \`\\n\${app.glass()}\`);
  await app.close();
});
`;

const MANIFEST = {
  private: true,
  type: 'module',
  scripts: { start: 'dotglass run app.ts --watch', test: 'node --test' },
};

export const init: Command = {
  usage: 'dotglass init [FOLDER]',
  summary: 'Writes a small app and its test. It overwrites nothing.',
  operands: [0, 1],
  flags: {},
  run({ operands: [folder = '.'] }, { stdout }): void {
    const files: Record<string, string> = { 'app.ts': APP, 'app.test.mjs': TEST };
    const taken = Object.keys(files).find((name) =>
      about(folder, () => lstatSync(join(folder, name), { throwIfNoEntry: false })),
    );
    if (taken)
      throw new DotglassError(
        'bad-value',
        `${join(folder, taken)} is there already, so nothing was written.`,
      );
    if (!existsSync(join(folder, 'package.json')))
      files['package.json'] = `${JSON.stringify(MANIFEST, undefined, 2)}\n`;
    about(folder, () => {
      mkdirSync(folder, { recursive: true });
      for (const [name, content] of Object.entries(files))
        writeFileSync(join(folder, name), content, { flag: 'wx' });
    });
    stdout.write(
      `Wrote ${Object.keys(files).join(', ')}. ${folder === '.' ? 'Now' : `In ${folder}`}:\n\n  npx dotglass run app.ts --watch\n  node --test\n`,
    );
  },
};
