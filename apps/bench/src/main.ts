import { runCommand } from '@dotglass/cli';
import { bench } from './command.js';

// npm runs scripts at the top of the repository, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? '.');
process.exitCode = await runCommand(bench, process.argv.slice(2));
