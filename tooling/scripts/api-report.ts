// Compares each package's built declarations with its committed report. `--update` rewrites the reports.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { root } from './shell.js';
import { manifestIn, PACKAGES } from './workspace.js';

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

/** Names that the declarations offer as values, but that importing would not find. */
async function phantomsIn(folder: string): Promise<string[]> {
  const entries = Object.values(manifestIn(folder).exports)
    .flatMap((entry) => (entry as { types?: string }).types ?? [])
    .map((path) => join(folder, path));
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const phantoms: string[] = [];
  for (const entry of entries) {
    const values = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!)
      .filter(
        (symbol) =>
          (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags &
          ts.SymbolFlags.Value,
      );
    // An entry with no values, such as the matchers', may not be loadable by itself.
    const real = values.length
      ? ((await import(pathToFileURL(entry.replace(/\.d\.ts$/, '.js')).href)) as object)
      : {};
    phantoms.push(...values.map(({ name }) => name).filter((name) => !(name in real)));
  }
  return phantoms;
}

for (const name of PACKAGES) {
  const folder = join(root, 'packages', name);
  const [path, report] = [join(folder, 'api-report.txt'), reportOf(folder)];
  const phantoms = await phantomsIn(folder);
  if (phantoms.length > 0)
    throw new Error(`@dotglass/${name} declares values that it does not export: ${phantoms.join(', ')}.`);
  if (process.argv.includes('--update')) writeFileSync(path, report);
  else if (!existsSync(path) || readFileSync(path, 'utf8') !== report) {
    console.error(
      `The API of @dotglass/${name} differs from its report. If that is meant, run "npm run api" and add a changeset.`,
    );
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`${PACKAGES.length} API reports are up to date.`);
