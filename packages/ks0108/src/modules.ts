import { type Module, type Overrides, plainLook } from '@dotglass/core/driver';
import { Ks0108Driver } from './driver.js';
import { layoutOf } from './layout.js';
import type { Ks0108Operations } from './operations/index.js';
import { type Ks0108Profile, readProfile, wiringsOf } from './profile.js';

/** A KS0108 panel, for `Display.open`. */
export type Ks0108Module = Module<Ks0108Operations> & Ks0108Profile;

const generic: Ks0108Profile = {
  id: 'ks0108',
  part: 'KS0108',
  width: 128,
  height: 64,
  look: plainLook,
  selects: 'active-high',
  broadcast: true,
  columnWraps: true,
  overlapBusy: true,
  timing: {
    cycleNanos: 1000,
    pulseNanos: 450,
    restNanos: 450,
    addressSetupNanos: 140,
    addressHoldNanos: 10,
    dataSetupNanos: 200,
    dataHoldNanos: 10,
    accessNanos: 320,
    // Three periods of the nominal 215 kHz clock. The slowest rated oscillator needs 19.
    busyMicros: 14,
    resetMicros: 5000,
  },
};

function build(defaults: Partial<Ks0108Profile>, overrides: Overrides<Ks0108Profile>): Ks0108Module {
  const profile = readProfile({ ...generic, ...defaults }, overrides);
  return {
    ...profile,
    chip: 'ks0108',
    wirings: wiringsOf(profile),
    layout: layoutOf(),
    createDriver: (context) => new Ks0108Driver(profile, context),
  };
}

/** Any KS0108 panel: 128x64 unless overridden, for example with `{ width: 192 }`. */
export function ks0108(overrides: Overrides<Ks0108Profile> = {}): Ks0108Module {
  return build({}, overrides);
}

/** Newhaven NHD-12864AZ-NSW-BBW-TR: white on blue, selects active high. */
export function nhd12864az(overrides: Overrides<Ks0108Profile> = {}): Ks0108Module {
  const look = { ...plainLook, ink: '#eef4ff', paper: '#1f46c9' };
  return build({ id: 'nhd-12864az', part: 'NHD-12864AZ-NSW-BBW-TR', look }, overrides);
}

/** Newhaven NHD-12864WG-BTFH-V#N: black on white, selects active low. */
export function nhd12864wgB(overrides: Overrides<Ks0108Profile> = {}): Ks0108Module {
  const look = { ...plainLook, ink: '#16191d', paper: '#e2e8ea', riseMillis: 200, fallMillis: 250 };
  const timing = { ...generic.timing, dataSetupNanos: 140 };
  // The pin table says active high; the pin names and the sample program say active low.
  return build(
    { id: 'nhd-12864wg-b', part: 'NHD-12864WG-BTFH-V#N', look, selects: 'active-low', timing },
    overrides,
  );
}

/** Every profile, for tools that list them. */
export const modules: readonly (typeof ks0108)[] = [nhd12864az, nhd12864wgB, ks0108];
