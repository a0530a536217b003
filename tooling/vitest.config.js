import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const here = import.meta.dirname;
const { paths } = JSON.parse(readFileSync(join(here, 'tsconfig.base.json'), 'utf8')).compilerOptions;

// Tests see the same sources as the compiler does, so they need no build between edits.
const alias = Object.entries(paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace('*', '([^/]+)')}$`),
  replacement: join(here, path.replace('*', '$1')),
}));

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include:
      mode === 'browser'
        ? ['apps/*/browser/*.test.ts']
        : ['{packages,apps,examples}/*/test/**/*.test.ts', 'tooling/test/*.test.ts'],
    setupFiles: ['packages/testing/src/vitest/index.ts'],
    reporters: ['dot'],
    testTimeout: 120_000,
  },
}));
