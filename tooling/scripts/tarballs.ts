import { join } from 'node:path';
import { root, shell } from './shell.js';
import { PACKAGES, tool } from './workspace.js';

/** Packs every public package, and returns each one's tarball by its folder name. */
export function packInto(folder: string): Map<string, string> {
  return new Map(
    PACKAGES.map((name) => {
      const path = join(folder, `dotglass-${name}.tgz`);
      // pnpm, unlike npm, turns "workspace:^" into a real range.
      shell(tool('pnpm'), ['pack', '--out', path], join(root, 'packages', name));
      return [name, path];
    }),
  );
}
