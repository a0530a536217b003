import { type Module, type Overrides, plainLook } from '@dotglass/core/driver';
import { T6963cDriver } from './driver.js';
import { layoutOf } from './layout.js';
import type { T6963cOperations } from './operations/index.js';
import { readProfile, type T6963cProfile, wiringsOf } from './profile.js';

/** A T6963C panel, for `Display.open`. */
export type T6963cModule = Module<T6963cOperations> & T6963cProfile;

const generic: T6963cProfile = {
  id: 't6963c',
  part: 'T6963C',
  width: 128,
  height: 64,
  look: plainLook,
  dotsPerByte: 8,
  columns: 40,
  ramBytes: 8192,
  tileCache: true,
  doubleBuffer: false,
  timing: {
    cycleNanos: 0,
    pulseNanos: 80,
    restNanos: 50,
    addressSetupNanos: 100,
    addressHoldNanos: 10,
    dataSetupNanos: 80,
    dataHoldNanos: 40,
    accessNanos: 150,
    // Unless it is overridden, `readProfile` works this out from the panel's size.
    busyMicros: 0,
    resetMicros: 1000,
  },
};

function build(defaults: Partial<T6963cProfile>, overrides: Overrides<T6963cProfile>): T6963cModule {
  const profile = readProfile({ ...generic, ...defaults }, overrides);
  return {
    ...profile,
    chip: 't6963c',
    wirings: wiringsOf(profile),
    layout: layoutOf(profile),
    createDriver: (context) => new T6963cDriver(profile, context),
  };
}

/** Any T6963C panel: 128x64 unless overridden, for example with `{ width: 240, height: 128 }`. */
export function t6963c(overrides: Overrides<T6963cProfile> = {}): T6963cModule {
  return build({}, overrides);
}

/** Newhaven NHD-12864WG-FTFH-VZ#: black on white, with 8 KB of RAM. */
export function nhd12864wgF(overrides: Overrides<T6963cProfile> = {}): T6963cModule {
  const look = { ...plainLook, ink: '#16191d', paper: '#e6e9e4', fallMillis: 150 };
  return build({ id: 'nhd-12864wg-f', part: 'NHD-12864WG-FTFH-VZ#', look }, overrides);
}

/** Every profile, for tools that list them. */
export const modules: readonly (typeof t6963c)[] = [nhd12864wgF, t6963c];
