// Builds the demos and all that they run, in one process: starting pnpm and rollup for each package
// takes longer than building it.
import { join } from 'node:path';
import { code, manifestOf } from './package-build.js';

const folders = new Set(['apps/demos']);
for (const folder of folders) {
  const { dependencies, peerDependencies } = manifestOf(folder);
  for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
    if (name.startsWith('@dotglass/')) folders.add(join('packages', name.slice('@dotglass/'.length)));
  }
}

export default () => Promise.all([...folders].map(code));
