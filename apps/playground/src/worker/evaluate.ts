import * as assets from '@dotglass/assets';
import * as core from '@dotglass/core';
import * as widgets from '@dotglass/widgets';
import { transform } from 'sucrase';

const PACKAGES = new Map<string, unknown>(
  Object.entries({ '@dotglass/core': core, '@dotglass/widgets': widgets, '@dotglass/assets': assets }),
);

/** A function made from a string starts with two lines of its own. */
const HEADER_LINES = 2;

const AsyncFunction = (async (): Promise<void> => {}).constructor as new (
  ...parts: string[]
) => (...args: unknown[]) => Promise<void>;

function load(name: string): unknown {
  if (!PACKAGES.has(name))
    throw new Error(`"${name}" is not available here. These are: ${[...PACKAGES.keys()].join(', ')}.`);
  return PACKAGES.get(name);
}

/** Runs a TypeScript module, and calls its default export with `stage`. */
export async function evaluate(code: string, stage: object): Promise<void> {
  const exported: { default?: unknown } = {};
  await new AsyncFunction(
    'require',
    'exports',
    `${transform(code, { transforms: ['typescript', 'imports'] }).code}\n//# sourceURL=your-code`,
  )(load, exported);
  if (typeof exported.default !== 'function')
    throw new Error('The code must have a function as its default export.');
  await (exported.default as (stage: object) => unknown)(stage);
}

/** An error's message, with the line of the user's code that it came through. */
export function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const line = /your-code:(\d+)/.exec(error.stack ?? '')?.[1];
  return `${line ? `Line ${Number(line) - HEADER_LINES}: ` : ''}${error.message}`;
}
