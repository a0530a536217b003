// Installs and builds the workspace, or just the code that one of the goals below runs.
// It runs before anything is installed, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import process from 'node:process';

/** Turbo's arguments for each goal. */
const GOALS = {
  all: 'build types',
  demos: '//#build:demos',
  bench: '//#build:demos @dotglass/bench#build',
  tests:
    'build:demos build --filter=// --filter=@dotglass/bench --filter=@dotglass/testing --filter="./examples/*"',
};

const root = join(import.meta.dirname, '..');
const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : undefined);
const env = {
  ...process.env,
  PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: '1',
  DOTGLASS_BUILDING: '1',
};

function run(command) {
  // Progress goes to standard error, which leaves standard output to the program that runs next.
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// pnpm keeps a copy of the lock file that it last installed in full.
if (read('node_modules/.pnpm/lock.yaml') !== read('pnpm-lock.yaml')) {
  const { packageManager } = JSON.parse(read('package.json'));
  run(
    `npx -y ${packageManager} install --frozen-lockfile --prod=false --config.confirmModulesPurge=false --loglevel=error`,
  );
}

const [goal = 'all'] = process.argv[1] === import.meta.filename ? process.argv.slice(2) : [];
run(`turbo run ${GOALS[goal]} --output-logs=errors-only`);
