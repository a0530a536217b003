import { mkdtempSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { SourceMap, type SourceMapping, type SourceMapPayload } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type App, type Clock, DotglassError } from '@dotglass/core';
import type { BuildFailure } from 'esbuild';
import { about } from '../files.js';
import { imports, TIMERS } from './imports.js';
import { timersOn } from './timers.js';

/** An app that is ready to load. */
export interface Program {
  /** The user's files that it was made from. */
  readonly files: readonly string[];
  /** Runs the module, with its timers on a clock, and returns its default export. */
  load(clock: Clock): Promise<App>;
  /** An error's message, after the file and line of the user's code that it came through. */
  explain(error: unknown): string;
}

/** A file does not compile. */
export class CompileError extends DotglassError {
  constructor(
    message: string,
    readonly file: string,
  ) {
    super('bad-file', message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A file's path from here, unless that leads up out of this folder. */
function shortest(file: string): string {
  const fromHere = relative('.', file);
  return fromHere.startsWith('..') ? file : fromHere;
}

async function bundle(path: string): Promise<{ code: string; map: SourceMap; files: string[] }> {
  const { build } = await import('esbuild');
  const from = JSON.stringify(pathToFileURL(path).href);
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [resolve(path)],
      absWorkingDir: process.cwd(),
      outfile: 'app.mjs',
      bundle: true,
      write: false,
      metafile: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      jsx: 'automatic',
      sourcemap: 'external',
      logLevel: 'silent',
      plugins: [imports],
      inject: [TIMERS],
      banner: { js: `const require = process.getBuiltinModule('module').createRequire(${from});` },
    });
    const [map, code] = outputFiles.map(({ text }) => text);
    const files = Object.keys(metafile.inputs).filter((input) => !input.startsWith(`${TIMERS}:`));
    return {
      code,
      map: new SourceMap(JSON.parse(map) as SourceMapPayload),
      files: files.map((file) => resolve(file)),
    };
  } catch (error) {
    const [{ text, location } = { text: messageOf(error), location: null }] =
      (error as BuildFailure).errors ?? [];
    const file = resolve(location?.file ?? path);
    const where = location ? `${shortest(file)}:${location.line}:${location.column + 1}` : path;
    throw new CompileError(`${where}: ${text}`, file);
  }
}

/** Compiles a TypeScript, TSX or JavaScript app. Types are not checked. */
export async function compile(path: string): Promise<Program> {
  about(path, () => statSync(path));
  const { code, map, files } = await bundle(path);
  let name = '';
  return {
    files,
    async load(clock): Promise<App> {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), 'dotglass-app-')));
      name = /dotglass-app-\w+/.exec(folder)![0];
      writeFileSync(join(folder, 'app.mjs'), code);
      Object.assign(globalThis, { [Symbol.for(TIMERS)]: timersOn(clock) });
      const loading = import(pathToFileURL(join(folder, 'app.mjs')).href) as Promise<{ default?: unknown }>;
      const { default: app } = await loading.finally(() => rmSync(folder, { recursive: true }));
      if (typeof app === 'function') return app as App;
      throw new DotglassError(
        'bad-file',
        'an app needs a function as its default export: ({ display, input }) => { ... }',
      );
    },
    explain(error): string {
      const stack = (error instanceof Error && error.stack) || '';
      const [, line, column] = new RegExp(`${name}.app\\.mjs:(\\d+):(\\d+)`).exec(stack) ?? [];
      const entry = line ? (map.findEntry(Number(line) - 1, Number(column) - 1) as SourceMapping) : undefined;
      if (!entry?.originalSource) return `${path}: ${messageOf(error)}`;
      const file = fileURLToPath(new URL(entry.originalSource, pathToFileURL(resolve('app.mjs'))));
      return `${shortest(file)}:${entry.originalLine + 1}:${entry.originalColumn + 1}: ${messageOf(error)}`;
    },
  };
}
