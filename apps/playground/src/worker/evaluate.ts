import type { AppContext } from '@dotglass/core';
import { Ui } from '@dotglass/widgets';
import { transform } from 'sucrase';
import { packages } from '../packages.js';
import { fileSystem } from './files.js';

/** A function made from a string starts with two lines of its own. */
const HEADER_LINES = 2;

const AsyncFunction = (async (): Promise<void> => {}).constructor as new (
  ...parts: string[]
) => (...args: unknown[]) => Promise<void>;

/** Code as a script. `<Type>value` is TypeScript and not TSX, so it is tried as each. */
function compile(code: string): string {
  try {
    return transform(code, {
      transforms: ['typescript', 'jsx', 'imports'],
      jsxRuntime: 'automatic',
      production: true,
    }).code;
  } catch (error) {
    if (/<\/|\/>/.test(code)) throw error;
    return transform(code, { transforms: ['typescript', 'imports'] }).code;
  }
}

async function load(name: string, file: Uint8Array | undefined): Promise<object> {
  if (/^(node:)?fs(\/promises)?$/.test(name)) return fileSystem(file);
  const fetch = packages.get(name.replace(/^dotglass\//, '@dotglass/'));
  if (fetch) return fetch();
  throw new Error(`"${name}" is not available here. These are: ${[...packages.keys()].join(', ')}.`);
}

/**
 * Gets code ready, and returns the function that runs it. The code is an app, or a snippet from the manual, which
 * finds `display`, `input` and `ui` made for it.
 */
export async function prepare(
  code: string,
  context: AppContext & { file?: Uint8Array },
): Promise<() => Promise<void>> {
  const script = compile(code);
  const names = Array.from(script.matchAll(/\brequire\(['"]([^'"]+)['"]\)/g), ([, name]) => name);
  const loaded = new Map(
    await Promise.all(names.map(async (name) => [name, await load(name, context.file)] as const)),
  );
  const { display, input } = context;
  const run = new AsyncFunction('require', 'exports', `${script}\n//# sourceURL=your-code`);
  return async () => {
    const exported: { default?: unknown } = {};
    const stdout = { isTTY: false, write: (text: string): void => console.log(text) };
    Object.assign(globalThis, {
      process: { stdout, env: {} },
      display,
      input,
      ui: new Ui(display, { input }),
    });
    await run((name: string) => loaded.get(name), exported);
    if (exported.default === undefined) return;
    if (typeof exported.default !== 'function') throw new Error('The default export must be a function.');
    await (exported.default as (context: AppContext) => unknown)(context);
  };
}

/** An error's message, with the line of the user's code that it came through. */
export function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const line = /your-code:(\d+)/.exec(error.stack ?? '')?.[1];
  return `${line ? `Line ${Number(line) - HEADER_LINES}: ` : ''}${error.message}`;
}
