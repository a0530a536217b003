// Builds the initramfs for the kernel test, from Debian's packages as they are installed.
import {
  appendFileSync,
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { root, shell } from './shell.js';

const SOURCE = '/usr/src/linux-source-6.12.tar.xz';
const PACKAGES =
  'qemu-system-x86 busybox-static cpio xz-utils make linux-source-6.12 linux-image-6.12-amd64 linux-headers-6.12-amd64';

/** Drivers that Debian's kernel does not ship. */
const BUILT = ['kernel/irq/irq_sim.c', 'drivers/gpio/gpio-sim.c', 'drivers/spi/spi-gpio.c'];
const HEADERS = ['drivers/spi/spi-bitbang-txrx.h'];
const SHIPPED = [
  'fs/configfs/configfs',
  'drivers/spi/spi-bitbang',
  'drivers/i2c/algos/i2c-algo-bit',
  'drivers/i2c/i2c-dev',
];
const OURS = ['board.c', 'i2c_board.c'];

export interface InstalledKernel {
  readonly image: string;
  readonly modules: string;
}

export function findKernel(): InstalledKernel {
  const versions = existsSync('/lib/modules') ? readdirSync('/lib/modules') : [];
  const version = versions.find(
    (each) =>
      each.startsWith('6.12') &&
      existsSync(`/lib/modules/${each}/build`) &&
      existsSync(`/boot/vmlinuz-${each}`),
  );
  const hasTools = ['qemu-system-x86_64', 'busybox', 'cpio', 'xz', 'make'].every(
    (tool) => existsSync(`/usr/bin/${tool}`) || existsSync(`/bin/${tool}`),
  );
  if (!version || !hasTools || !existsSync(SOURCE)) {
    console.error(
      `This test needs Debian on x86-64, with Linux 6.12's image, headers and source:\n  apt-get install ${PACKAGES}`,
    );
    process.exit(1);
  }
  return { image: `/boot/vmlinuz-${version}`, modules: `/lib/modules/${version}` };
}

function buildModules(kernel: InstalledKernel, work: string, into: string): void {
  mkdirSync(work);
  shell(
    'tar',
    [
      '-xf',
      SOURCE,
      '--transform',
      's,.*/,,',
      '--occurrence',
      ...[...BUILT, ...HEADERS].map((path) => `linux-source-6.12/${path}`),
    ],
    work,
  );
  // irq_sim is written to be built in, and uses a call that modules cannot reach.
  const irqSim = join(work, 'irq_sim.c');
  writeFileSync(
    irqSim,
    readFileSync(irqSim, 'utf8').replace(
      'handle_simple_irq(irq_to_desc(irqnum))',
      'generic_handle_irq(irqnum)',
    ),
  );
  appendFileSync(irqSim, '\n#include <linux/module.h>\nMODULE_LICENSE("GPL");\n');
  for (const name of OURS) cpSync(join(root, 'tooling/kernel', name), join(work, name));
  const names = [...BUILT, ...OURS].map((path) => basename(path, '.c'));
  writeFileSync(join(work, 'Kbuild'), `obj-m := ${names.map((name) => `${name}.o`).join(' ')}\n`);
  shell('make', ['-j2', '-C', join(kernel.modules, 'build'), `M=${work}`, 'modules']);

  for (const name of names) cpSync(join(work, `${name}.ko`), join(into, `${name}.ko`));
  for (const path of SHIPPED) {
    cpSync(join(kernel.modules, 'kernel', `${path}.ko.xz`), join(into, `${basename(path)}.ko.xz`));
    shell('xz', ['-d', `${basename(path)}.ko.xz`], into);
  }
}

/** Returns the path of the initramfs. `plan` reaches the guest as a JSON file. */
export function buildMachine(kernel: InstalledKernel, folder: string, plan: object): string {
  const tree = join(folder, 'tree');
  const put = (from: string, to: string): void =>
    cpSync(realpathSync(from), join(tree, to), { recursive: true, dereference: true });
  buildModules(kernel, join(folder, 'work'), join(tree, 'modules'));
  put('/bin/busybox', 'bin/busybox');
  put(process.execPath, 'bin/node');
  for (const [library] of shell('ldd', [process.execPath]).matchAll(/\/\S+/g)) put(library, library);
  put(join(root, 'tooling/kernel/init.sh'), 'init');
  chmodSync(join(tree, 'init'), 0o755);

  for (const name of ['core', 'linux', 'ks0108', 'ssd1306', 'st7565']) {
    for (const part of ['dist', 'package.json'])
      put(join(root, 'packages', name, part), `app/node_modules/@dotglass/${name}/${part}`);
  }
  const koffi = realpathSync(join(root, 'packages/linux/node_modules/koffi'));
  put(koffi, 'app/node_modules/koffi');
  put(join(koffi, '../@koromix/koffi-linux-x64'), 'app/node_modules/@koromix/koffi-linux-x64');
  put(join(root, 'tooling/kernel/guest.js'), 'app/guest.js');
  writeFileSync(join(tree, 'app/package.json'), '{ "type": "module" }');
  writeFileSync(join(tree, 'app/plan.json'), JSON.stringify(plan));

  shell('sh', ['-c', 'find . | cpio --quiet -o -H newc > ../initramfs'], tree);
  return join(folder, 'initramfs');
}
