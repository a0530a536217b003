import { readFileSync } from 'node:fs';
import { type Command, runCommand, type Streams, UsageError } from './command.js';
import { convert } from './commands/convert.js';
import { init } from './commands/init.js';
import { modules } from './commands/modules.js';
import { play } from './commands/play.js';
import { replay } from './commands/replay.js';
import { runApp } from './commands/run.js';
import { testcard } from './commands/testcard.js';

const commands = new Map<string, Command>(
  Object.entries({ init, run: runApp, play, replay, modules, testcard, convert }),
);

const overview: Command = {
  usage: 'dotglass COMMAND',
  summary: [
    ...[...commands].map(([name, { summary }]) => `  ${name.padEnd(9)} ${summary}`),
    '',
    'Each command has its own --help.',
  ].join('\n'),
  operands: [0, 0],
  flags: { version: 'Prints the version.' },
  run(args, { stdout }): void {
    if (!args.has('version')) throw new UsageError(`name a command: ${[...commands.keys()].join(', ')}.`);
    const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
      version: string;
    };
    stdout.write(`${manifest.version}\n`);
  },
};

/** Runs the `dotglass` command with these arguments, and returns its exit status. */
export function run(argv: readonly string[], streams: Streams = process): Promise<number> {
  const command = commands.get(argv[0]);
  if (command) return runCommand(command, argv.slice(1), streams);
  return runCommand(
    overview,
    argv[0]?.startsWith('-') ? argv : argv[0] === 'help' ? ['--help'] : [],
    streams,
  );
}
