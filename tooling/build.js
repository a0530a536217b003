// Installs and builds the workspace. Given turbo filters, it builds just the code of those packages and what they run.
// It runs before anything is installed, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import process from 'node:process';

const root = join(import.meta.dirname, '..');
const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const env = {
  ...process.env,
  PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: '1',
  DOTGLASS_BUILDING: '1',
};

const names = process.argv[1] === import.meta.filename ? process.argv.slice(2) : [];
const tasks = names.length > 0 ? `build ${names.map((name) => `--filter=${name}`).join(' ')}` : 'build types';

for (const command of [
  `npx -y ${packageManager} install --frozen-lockfile --prod=false --config.confirmModulesPurge=false --loglevel=error`,
  `turbo run ${tasks} --output-logs=errors-only`,
]) {
  // Progress goes to standard error, which leaves standard output to the program that runs next.
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
