// Builds the package in the working directory: an entry for each export, and one for each program.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import process from 'node:process';
import { privateNames } from './private-names.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const exportsWith = (condition) =>
  Object.values(manifest.exports ?? {})
    .filter((entry) => entry[condition])
    .map((entry) => basename(entry.default, '.js'));
const source = (name) => [`src/${name}.ts`, `src/${name}/index.ts`].find((path) => existsSync(path));
const inputs = (names) => Object.fromEntries(names.filter(source).map((name) => [name, source(name)]));
const external = (id) => !id.startsWith('.') && !id.startsWith('src/') && !isAbsolute(id);

// Core and the controllers have a budget for their size in a bundle.
const isShippedSmall = manifest.name === '@dotglass/core' || existsSync('src/planner');

const wantsTypes = process.env.BUILD === 'types';

// Code and declarations are built apart, since running a program needs only the first, and the second is slow.
for (const file of existsSync('dist') ? readdirSync('dist', { recursive: true }) : []) {
  if ((wantsTypes ? /\.d\.ts$/ : /\.js(\.map)?$/).test(file)) rmSync(join('dist', file));
}

async function code() {
  const { default: esbuild } = await import('rollup-plugin-esbuild');
  return {
    input: inputs([...exportsWith('default'), 'main', 'worker']),
    external,
    plugins: [esbuild({ target: 'es2022' }), ...(isShippedSmall ? [privateNames()] : [])],
    // One file for each source file lets a user's bundler drop whatever is not imported.
    output: { dir: 'dist', sourcemap: true, preserveModules: true, preserveModulesRoot: 'src' },
  };
}

async function types() {
  const { dts } = await import('rollup-plugin-dts');
  return {
    input: inputs(exportsWith('types')),
    external,
    plugins: [dts({ compilerOptions: { paths: {} } })],
    output: { dir: 'dist', chunkFileNames: 'shared.d.ts', minifyInternalExports: false },
  };
}

export default wantsTypes ? types : code;
