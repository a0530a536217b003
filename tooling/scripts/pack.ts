// Packs every public package into out/packages.
import { join } from 'node:path';
import { packInto } from './tarballs.js';
import { root } from './shell.js';

for (const path of packInto(join(root, 'out/packages')).values()) console.log(path);
