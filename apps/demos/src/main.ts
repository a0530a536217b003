import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@dotglass/cli';

const folder = join(import.meta.dirname, 'demos');
const names = readdirSync(folder).flatMap((file) => /^(\w+)\.js$/.exec(file)?.[1] ?? []);

async function runDemo(argv: readonly string[]): Promise<number> {
  // Every flag but these takes a value.
  const isOperand = (word: string, at: number): boolean =>
    !word.startsWith('-') && !/^--(?!watch$|help$)[^=]+$/.test(argv[at - 1] ?? '');
  const name = argv.find(isOperand)?.toLowerCase() ?? 'dashboard';
  const flags = argv.filter((word, at) => !isOperand(word, at));
  if (flags.includes('--help'))
    process.stdout.write(`npm run demo -- [NAME] runs one of ${names.join(', ')} as:\n\n`);
  if (names.includes(name)) return run(['run', join(folder, `${name}.js`), ...flags]);
  process.stderr.write(
    `dotglass: there is no demo ${JSON.stringify(name)}. There are: ${names.join(', ')}.\n`,
  );
  return 2;
}

// npm runs scripts at the top of the repository, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? '.');
const status = await runDemo(process.argv.slice(2));
process.stdout.write('', () => process.exit(status));
