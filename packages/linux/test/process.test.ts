// What can only be seen from outside a real process: signals, warnings, and a worker thread that dies.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { scratch } from '../../cli/test/rig.js';

const path = scratch();
buildSync({
  entryPoints: [join(import.meta.dirname, 'stand-in.ts')],
  bundle: true,
  format: 'esm',
  outfile: path('stand-in.mjs'),
});

/** The stand-in kernel as a module, after `changes` have been made to it. */
function kernelWith(name, changes) {
  writeFileSync(
    path(name),
    `import * as fs from 'node:fs'; import kernel from './stand-in.mjs'; ${changes}; export default kernel;`,
  );
  return pathToFileURL(path(name)).href;
}

/** Runs a program. `signal` is sent when it first prints "on". */
async function node(code, signal) {
  const child = spawn(process.execPath, ['--input-type=module', '-e', code], {
    cwd: join(import.meta.dirname, '../../cli'),
  });
  const result = { stdout: '', stderr: '' };
  child.stderr.on('data', (text) => (result.stderr += text));
  child.stdout.on('data', (text) => {
    if (signal && !result.stdout.includes('on\n') && String(text).includes('on\n')) child.kill(signal);
    result.stdout += text;
  });
  const [status, endedBy] = await once(child, 'close');
  return { ...result, ended: status ?? endedBy };
}

describe.runIf(process.platform === 'linux').concurrent('the heater', () => {
  const kernel = kernelWith(
    'heater.mjs',
    `const set = kernel.levels.set.bind(kernel.levels);
     kernel.levels.set = (line, level) => {
       if (level !== (kernel.levels.get(line) ?? 0)) fs.writeSync(1, level ? 'on\\n' : 'off\\n');
       return set(line, level);
     }`,
  );
  const heating = (more = '') => `
    import { openSwitch } from '@dotglass/linux';
    import { Heater } from '@dotglass/st7565';
    ${more}
    new Heater({ power: await openSwitch({ pin: 16, kernel: '${kernel}' }), read: () => -30 });`;

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    'is off after %s, which still ends the program',
    async (signal) => {
      expect(await node(heating(), signal)).toEqual({ stdout: 'on\noff\n', stderr: '', ended: signal });
    },
  );

  test('is off after an uncaught error', async () => {
    expect(await node(heating('setTimeout(() => JSON.parse("{"), 300);'))).toMatchObject({
      stdout: 'on\noff\n',
      ended: 1,
    });
  });

  test("leaves a signal to the program's own handler", async () => {
    const own = `process.once('SIGINT', () => setTimeout(() => (console.log('tidy'), process.exit(7)), 100));`;
    expect(await node(heating(own), 'SIGINT')).toMatchObject({ stdout: 'on\ntidy\noff\n', ended: 7 });
  });

  test('is off when a handler that acts only if it is alone sends the signal again', async () => {
    const own = `process.on('SIGTERM', function last(signal) {
      if (process.listenerCount(signal) === 1) process.off(signal, last).kill(process.pid, signal);
    });`;
    expect(await node(heating(own), 'SIGTERM')).toMatchObject({ stdout: 'on\noff\n', ended: 'SIGTERM' });
  });
});

describe.runIf(process.platform === 'linux').concurrent('a bus whose lines are a real descriptor', () => {
  // As with a real line request, the descriptor does not come from Node's own `open`.
  const koffi = pathToFileURL(join(import.meta.dirname, '../dist/native.js')).href;
  const held = (name, onCall) =>
    kernelWith(
      name,
      `import { createRequire } from 'node:module';
       const open = createRequire('${koffi}')('koffi').load(null).func('int open(const char *, int)');
       kernel.add = (file) => { const descriptor = open('/dev/zero', 0); kernel.files.set(descriptor, file); return descriptor; };
       kernel.close = (descriptor) => { kernel.files.delete(descriptor); fs.closeSync(descriptor); };
       const ioctl = kernel.ioctl.bind(kernel);
       kernel.ioctl = (...call) => { if (kernel.calls === 100) { ${onCall} } ioctl(...call); }`,
    );
  const program = (kernel, act) => `
    import { readdirSync, readlinkSync } from 'node:fs';
    import { Batch } from '@dotglass/core/driver';
    import { ks0108 } from '@dotglass/ks0108';
    import { openParallel } from '@dotglass/linux';
    const bus = await openParallel({ kernel: '${kernel}', pins: { data: [10, 11, 12, 13, 14, 15, 16, 17], rs: 1, e: 2, cs: [3, 4] } });
    await bus.connect(ks0108());
    const batch = new Batch();
    batch.command(...Array(100).fill(0x3f));
    const count = () => readdirSync('/proc/self/fd').filter((name) => { try { return readlinkSync('/proc/self/fd/' + name) === '/dev/zero'; } catch {} }).length;
    console.log(count());
    ${act}
    console.log(count());`;

  test('closes without a warning', async () => {
    const result = await node(program(held('plain.mjs', ''), 'await bus.send(batch); await bus.close();'));
    expect(result).toEqual({ stdout: '1\n0\n', stderr: '', ended: 0 });
  });

  test.each([
    ['exits', 'process.exit(3)', /^1\nbus .* status 3.*\n0\n$/],
    [
      'throws',
      'queueMicrotask(() => { throw new RangeError("the cause"); })',
      /^1\nbus .*RangeError: the cause.*\n0\n$/,
    ],
  ])('is released, with the cause, when its worker %s', async (name, onCall, output) => {
    const act =
      'await bus.send(batch).then(() => bus.send(batch)).catch((error) => console.log(error.code, error.message));';
    expect((await node(program(held(`${name}.mjs`, onCall), act))).stdout).toMatch(output);
  });

  test('is released by closing when its worker is stuck', async () => {
    const act = 'bus.send(batch).catch(() => {}); await bus.close();';
    const stuck = held('stuck.mjs', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)');
    expect(await node(program(stuck, act))).toEqual({ stdout: '1\n0\n', stderr: '', ended: 0 });
  });
});
