import { type Module, type Overrides, plainLook } from '@dotglass/core/driver';
import { St7920Driver } from './driver.js';
import { layoutOf } from './layout.js';
import type { St7920Operations } from './operations/index.js';
import { readProfile, type St7920Profile, wiringsOf } from './profile.js';

/** An ST7920 panel, for `Display.open`. */
export type St7920Module = Module<St7920Operations> & St7920Profile;

// The times are the datasheet's for 3 V, which also satisfy its table for 5 V.
const generic: St7920Profile = {
  id: 'st7920',
  part: 'ST7920',
  width: 128,
  height: 64,
  look: plainLook,
  pace: 'datasheet',
  scrollsThroughHiddenRows: true,
  doubleBuffer: false,
  rom: 'gb',
  ezExtensions: false,
  timing: {
    cycleNanos: 1800,
    pulseNanos: 320,
    restNanos: 0,
    addressSetupNanos: 10,
    addressHoldNanos: 20,
    dataSetupNanos: 40,
    dataHoldNanos: 20,
    accessNanos: 260,
    busyMicros: 72,
    resetMicros: 1000,
  },
  serialTiming: {
    cycleNanos: 600,
    pulseNanos: 300,
    restNanos: 300,
    addressSetupNanos: 0,
    addressHoldNanos: 0,
    dataSetupNanos: 40,
    dataHoldNanos: 40,
    selectSetupNanos: 60,
    selectHoldNanos: 60,
    busyMicros: 72,
    syncMicros: 0,
    resetMicros: 1000,
  },
};

function build(defaults: Partial<St7920Profile>, overrides: Overrides<St7920Profile>): St7920Module {
  const profile = readProfile({ ...generic, ...defaults }, overrides);
  return {
    ...profile,
    chip: 'st7920',
    wirings: wiringsOf(profile),
    layout: layoutOf(profile),
    createDriver: (context) => new St7920Driver(profile, context),
  };
}

/** Any ST7920 panel: 128x64 unless overridden, for example with `{ width: 192, height: 32 }`. */
export function st7920(overrides: Overrides<St7920Profile> = {}): St7920Module {
  return build({}, overrides);
}

/** Newhaven NHD-12864EZ-FL-YBW: yellow-green, with a BIG5 ROM and instructions of its own. */
export function nhd12864ez(overrides: Overrides<St7920Profile> = {}): St7920Module {
  const look = { ...plainLook, fallMillis: 150 };
  return build(
    { id: 'nhd-12864ez', part: 'NHD-12864EZ-FL-YBW', look, rom: 'big5', ezExtensions: true },
    overrides,
  );
}

/** Every profile, for tools that list them. */
export const modules: readonly (typeof st7920)[] = [nhd12864ez, st7920];
