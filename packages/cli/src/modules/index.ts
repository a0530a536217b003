import { type Bus, DotglassError, type Module } from '@dotglass/core';
import type { Emulate } from '@dotglass/core/driver';
import { modules as ks0108 } from '@dotglass/ks0108';
import { emulate as emulateKs0108 } from '@dotglass/ks0108/emulator';
import { modules as ssd1306 } from '@dotglass/ssd1306';
import { emulate as emulateSsd1306 } from '@dotglass/ssd1306/emulator';
import { modules as st7565 } from '@dotglass/st7565';
import { emulate as emulateSt7565 } from '@dotglass/st7565/emulator';
import { modules as st7920 } from '@dotglass/st7920';
import { emulate as emulateSt7920 } from '@dotglass/st7920/emulator';
import { modules as t6963c } from '@dotglass/t6963c';
import { emulate as emulateT6963c } from '@dotglass/t6963c/emulator';

/** What tools need of a controller package. */
export interface Plugin {
  /** Its profiles. One whose `id` is the chip's name is the generic one. */
  readonly modules: readonly ((overrides?: object) => Module)[];
  readonly emulate: Emulate;
  /** Buses that a hardware file can name, each opened with the file's `options`. */
  readonly buses?: Readonly<Record<string, (options: object) => Promise<Bus>>>;
}

/** A module with the way to emulate it. */
export interface Choice {
  readonly module: Module;
  readonly emulate: Emulate;
}

/** The controllers that come with dotglass. */
export const builtIn: readonly Plugin[] = [
  { modules: ks0108, emulate: emulateKs0108 },
  { modules: st7565, emulate: emulateSt7565 },
  { modules: st7920, emulate: emulateSt7920 },
  { modules: t6963c, emulate: emulateT6963c },
  { modules: ssd1306, emulate: emulateSsd1306 },
];

/** Every profile of some plugins, the generic ones too. */
export function listModules(plugins: readonly Plugin[] = builtIn): Choice[] {
  return plugins.flatMap(({ modules, emulate }) => modules.map((create) => ({ module: create(), emulate })));
}

/** The profiles that a user would choose among: the generic ones only where a plugin has no other. */
export function namedModules(plugins: readonly Plugin[] = builtIn): Choice[] {
  return plugins.flatMap((plugin) => {
    const all = listModules([plugin]);
    const named = all.filter(({ module }) => module.id !== module.chip);
    return named.length > 0 ? named : all;
  });
}

/** Finds a module by id or part number, in any letter case. A size may follow the id, as in `t6963c-240x128`. */
export function findModule(
  name: string,
  overrides: object = {},
  plugins: readonly Plugin[] = builtIn,
): Choice {
  const wanted = name.trim().toLowerCase();
  const [, stem, width, height] = /^(.+)-(\d+)x(\d+)$/.exec(wanted) ?? [];
  for (const { modules, emulate } of plugins) {
    for (const create of modules) {
      const { id, part } = create();
      if (wanted === id.toLowerCase() || wanted === part.toLowerCase())
        return { module: create(overrides), emulate };
      if (stem === id.toLowerCase())
        return {
          module: create({ id: wanted, width: Number(width), height: Number(height), ...overrides }),
          emulate,
        };
    }
  }
  const known = listModules(plugins).map(({ module }) => module.id);
  throw new DotglassError('bad-value', `unknown module "${name}". The known ones are: ${known.join(', ')}.`);
}
