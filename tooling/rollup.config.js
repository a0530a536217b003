// Builds the package in the working directory: an entry for each export, and one for each program.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { basename, isAbsolute } from 'node:path';
import { dts } from 'rollup-plugin-dts';
import esbuild from 'rollup-plugin-esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const exportsWith = (condition) =>
  Object.values(manifest.exports ?? {})
    .filter((entry) => entry[condition])
    .map((entry) => basename(entry.default, '.js'));
const source = (name) => [`src/${name}.ts`, `src/${name}/index.ts`].find((path) => existsSync(path));
const inputs = (names) => Object.fromEntries(names.filter(source).map((name) => [name, source(name)]));
const external = (id) => !id.startsWith('.') && !id.startsWith('src/') && !isAbsolute(id);

rmSync('dist', { recursive: true, force: true });

const code = {
  input: inputs([...exportsWith('default'), 'main', 'worker']),
  external,
  plugins: [esbuild({ target: 'es2022' })],
  // One file for each source file lets a user's bundler drop whatever is not imported.
  output: { dir: 'dist', sourcemap: true, preserveModules: true, preserveModulesRoot: 'src' },
};
const types = {
  input: inputs(exportsWith('types')),
  external,
  plugins: [dts({ compilerOptions: { paths: {} } })],
  output: { dir: 'dist', chunkFileNames: 'shared.d.ts', minifyInternalExports: false },
};

export default manifest.private ? [code] : [code, types];
