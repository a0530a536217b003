// Makes every picture in the manual from the product itself.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findModule } from '@dotglass/cli/modules';
import { Bitmap, Painter } from '@dotglass/core';
import { demos, rehearse } from '@dotglass/demos';
import { type GifFrame, toGif, toPng, VirtualPanel } from '@dotglass/simulator';
import { root } from './shell.js';
import { stateSheets } from './states.js';
import { runSnippet, snippetsOf } from './snippets.js';

const images = join(root, 'docs/images');
mkdirSync(images, { recursive: true });

for (const page of ['docs/gallery.md', 'docs/scene.md', 'docs/widgets.md']) {
  for (const snippet of snippetsOf(page))
    if (snippet.picture) writeFileSync(snippet.picture, await runSnippet(snippet));
}

for (const [name, png] of stateSheets()) writeFileSync(join(images, name), png);

const { module, emulate } = findModule('nhd-12864az');
const panel = new VirtualPanel(emulate);
const frames: GifFrame[] = [];
await rehearse(demos.get('dashboard')!, module, panel, 14, async (display) => {
  await display.flush();
  if (display.clock.now() >= 7000 + frames.length * 100) frames.push({ picture: panel.glass(), millis: 100 });
});
writeFileSync(join(images, 'dashboard.gif'), toGif(frames, { look: module.look, scale: 3 }));

const GAP = 6;
const ACROSS = 5;
const sheet = new Bitmap(
  ACROSS * (module.width + GAP) - GAP,
  Math.ceil(demos.size / ACROSS) * (module.height + GAP) - GAP,
);
for (const [index, [name, demo]] of [...demos].entries()) {
  await rehearse(demo, module, panel, ['dashboard', 'monitor', 'log'].includes(name) ? 16.5 : 2);
  new Painter(sheet).bitmap(
    panel.glass(),
    (index % ACROSS) * (module.width + GAP),
    Math.floor(index / ACROSS) * (module.height + GAP),
  );
}
writeFileSync(
  join(images, 'demos.png'),
  toPng(sheet, { look: findModule('nhd-12864ez').module.look, scale: 3 }),
);
