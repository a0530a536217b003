// Compares each package's built declarations with its committed report. `--update` rewrites the reports.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './shell.js';
import { PACKAGES } from './workspace.js';

/** The declarations without comments and private members, which can change without users noticing. */
function reportOf(folder: string): string {
  const printer = ts.createPrinter({ removeComments: true });
  const files = readdirSync(join(folder, 'dist'))
    .filter((name) => name.endsWith('.d.ts'))
    .sort();
  const sections = files.map((name) => {
    const source = ts.createSourceFile(
      name,
      readFileSync(join(folder, 'dist', name), 'utf8'),
      ts.ScriptTarget.Latest,
    );
    return `// ${name}\n${printer.printFile(source).replace(/^ +private (?!constructor).*\n/gm, '')}`;
  });
  return `// The public API, written by "npm run api". Do not edit.\n\n${sections.join('\n')}`;
}

for (const name of PACKAGES) {
  const folder = join(root, 'packages', name);
  const [path, report] = [join(folder, 'api-report.txt'), reportOf(folder)];
  if (process.argv.includes('--update')) writeFileSync(path, report);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== report) {
    console.error(
      `The API of @dotglass/${name} differs from its report. If that is meant, run "npm run api" and add a changeset.`,
    );
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`${PACKAGES.length} API reports are up to date.`);
