import { run } from './run.js';

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

const status = await run(process.argv.slice(2));
// An app may have left a server or a socket open.
process.stdout.write('', () => process.stderr.write('', () => process.exit(status)));
