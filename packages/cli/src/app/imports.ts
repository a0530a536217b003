import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, extname, isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeText } from '@dotglass/core/driver';
import type { Loader, Plugin } from 'esbuild';
import { resolve } from 'import-meta-resolve';
import { TIMER_NAMES } from './timers.js';

/** The module that gives an app its timers, and the key under which it finds them. */
export const TIMERS = 'dotglass-timers';

const GIVEN = `const given = globalThis[Symbol.for('${TIMERS}')];`;
const TIMER_EXPORTS = `${GIVEN} export const { ${TIMER_NAMES.join(', ')} } = given;`;

/** Node's own timer modules, with the app's timers in place of theirs. */
const STAND_INS: Readonly<Record<string, string>> = {
  [TIMERS]: TIMER_EXPORTS,
  timers: `export * from 'node:timers'; export { default } from 'node:timers'; ${TIMER_EXPORTS}`,
  'timers/promises': `export * from 'node:timers/promises'; export { default } from 'node:timers/promises';
    ${GIVEN} export const setTimeout = given.sleep;`,
};

/** A package's URL as the importer would find it, or else as this command would. */
function locate(name: string, importer: string): string | undefined {
  const isOurs = /^@?dotglass\//.test(name);
  for (const from of [pathToFileURL(importer).href, ...(isOurs ? [import.meta.url] : [])]) {
    try {
      const url = resolve(name, from);
      if (existsSync(fileURLToPath(url))) return url;
    } catch {
      continue;
    }
  }
  return undefined;
}

/** Bundles the user's own files, and leaves packages where they are, so that a reload need not read them again. */
export const imports: Plugin = {
  name: 'imports',
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ path, importer, namespace, kind }) => {
      const plain = path.replace(/^node:/, '');
      if (Object.hasOwn(STAND_INS, plain) && namespace !== TIMERS) return { path: plain, namespace: TIMERS };
      if (isAbsolute(path)) return undefined;
      if (isBuiltin(path)) return { path, external: true };
      const url = locate(path, importer);
      // What Node cannot find or run may be a path of tsconfig.json, which esbuild knows.
      if (!url || /\.(tsx?|json)$/.test(url)) return undefined;
      return { path: kind === 'require-call' ? path : url, external: true };
    });
    build.onLoad({ filter: /./, namespace: TIMERS }, ({ path }) => ({ contents: STAND_INS[path] }));
    build.onLoad({ filter: /\.[cm]?[jtJT][sS][xX]?$/, namespace: 'file' }, ({ path }) => {
      const meta: Record<string, string> = {
        url: pathToFileURL(path).href,
        dirname: dirname(path),
        filename: path,
      };
      const contents = decodeText(readFileSync(path)).replace(
        /\bimport\.meta\.(url|dirname|filename)\b/g,
        (_, field: string) => JSON.stringify(meta[field]),
      );
      const language = extname(path)
        .toLowerCase()
        .replace(/\.[cm]?/, '');
      return { contents, loader: (language === 'js' ? 'jsx' : language) as Loader };
    });
  },
};
