// Finds the TypeScript examples in the manual, and runs them.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type App, Bitmap, Display, Painter } from '@dotglass/core';
import { ManualClock, ManualInput, toPng, VirtualPanel } from '@dotglass/simulator';
import { nhdC12864a1z } from '@dotglass/st7565';
import { emulate } from '@dotglass/st7565/emulator';
import { Ui } from '@dotglass/widgets';
import { root } from './shell.js';

export interface Snippet {
  /** The page and the line, as in `docs/gallery.md:7`. */
  readonly name: string;
  readonly code: string;
  /** Where it is written as a module. */
  readonly path: string;
  /** The picture straight after it, which shows what it draws. */
  readonly picture: string | undefined;
}

/** What an example may use without making it. */
export const GIVEN = `declare const display: import('@dotglass/core').Display;
declare const input: import('@dotglass/core').InputSource;
declare const ui: import('@dotglass/widgets').Ui;
`;

export const snippetFolder: string = join(root, 'out/snippets');

export function pages(): string[] {
  const readmes = readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`);
  return [
    'README.md',
    ...readdirSync(join(root, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
    ...readmes,
  ];
}

/** Writes a page's examples out as modules. */
export function snippetsOf(page: string): Snippet[] {
  const text = readFileSync(join(root, page), 'utf8');
  mkdirSync(snippetFolder, { recursive: true });
  return [...text.matchAll(/^```(tsx?)\n([^]*?)^```\n(?:\n!\[.*\]\((.*\.png)\))?/gm)].map(
    ({ 1: language, 2: code, 3: picture, index }) => {
      const name = `${page}:${text.slice(0, index).split('\n').length}`;
      const path = join(snippetFolder, `${name.replace(/\W/g, '-')}.${language}`);
      writeFileSync(path, `${code}\nexport {};\n`);
      return { name, code, path, picture: picture && join(root, dirname(page), picture) };
    },
  );
}

/** Without the empty rows at the bottom. */
function trimmed(glass: Bitmap): Bitmap {
  const shorter = new Bitmap(glass.width, Math.floor(glass.data.findLastIndex(Boolean) / glass.stride) + 1);
  new Painter(shorter).bitmap(glass, 0, 0);
  return shorter;
}

/** Runs an example for a second of virtual time, and returns a PNG of what it drew on the given display. */
export async function runSnippet({ path }: Snippet): Promise<Uint8Array> {
  const [module, panel, clock, input] = [
    nhdC12864a1z(),
    new VirtualPanel(emulate),
    new ManualClock(),
    new ManualInput(),
  ];
  const display = await Display.open({ module, bus: panel, clock });
  Object.assign(globalThis, { display, input, ui: new Ui(display, { input }) });
  const { default: app } = (await import(path)) as { default?: App };
  await app?.({ display, input });
  await clock.advance(1020);
  await display.close();
  return toPng(trimmed(panel.glass()), { look: module.look, scale: 3 });
}
