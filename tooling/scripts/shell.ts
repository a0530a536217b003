import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** The top of the repository. */
export const root: string = join(import.meta.dirname, '../..');

/** Runs a program and returns what it printed. A failure throws, with all its output. */
export function shell(program: string, args: readonly string[], cwd = root): string {
  // Settings that `npm run` passes down would steer a nested npm back to this repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(local_)?prefix|npm_package_|INIT_CWD)/i.test(name),
    ),
  );
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 1_200_000,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  if (status !== 0)
    throw new Error(
      `${program} ${args.join(' ')} failed in ${cwd}:\n${error?.message ?? ''}${stdout}${stderr}`,
    );
  return stdout;
}
