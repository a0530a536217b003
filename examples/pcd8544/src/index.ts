import { check, type Module } from '@dotglass/core';
import {
  type Batch,
  type Driver,
  type DriverContext,
  type Overrides,
  overrideProfile,
  pagedLayout,
  PagePlanner,
  plainLook,
  type Profile,
  type SerialTiming,
  timingLike,
} from '@dotglass/core/driver';

interface Pcd8544Profile extends Profile {
  readonly contrast: number;
  readonly timing: SerialTiming;
}

const [BASIC, EXTENDED, SET_Y, SET_X, SET_VOP] = [0x20, 0x21, 0x40, 0x80, 0x80];

const defaults: Pcd8544Profile = {
  id: 'pcd8544',
  part: 'PCD8544',
  width: 84,
  height: 48,
  look: { ...plainLook, paper: '#a9b8a0' },
  contrast: 0x3f,
  timing: {
    ...{ cycleNanos: 250, pulseNanos: 100, restNanos: 100, dataSetupNanos: 100, dataHoldNanos: 100 },
    ...{ addressSetupNanos: 100, addressHoldNanos: 100, selectSetupNanos: 60, selectHoldNanos: 100 },
    ...{ busyMicros: 0, syncMicros: 0, resetMicros: 1 },
  },
};

function createDriver({ width, height, contrast }: Pcd8544Profile, { costs }: DriverContext): Driver {
  let page = 0;
  const planner = new PagePlanner(
    {
      width,
      height,
      wraps: false,
      columnWrites: (_, from): number => (from < 0 ? 2 : 1),
      setColumn(batch, column, from): void {
        // After the last column the chip moves on to the next page, so that is set again too.
        if (from < 0) batch.command(SET_Y | page);
        batch.command(SET_X | column);
      },
      setPage(batch, next): void {
        page = next;
        batch.command(SET_Y | page);
      },
      setStartLine(): void {}, // The chip has none, so it never scrolls.
    },
    { costs, scroll: false },
  );
  const reassert = (batch: Batch): void => {
    batch.command(EXTENDED, SET_VOP | contrast, 0x06, 0x13, BASIC); // Temperature coefficient 2, bias 1:48.
    planner.reassert(batch);
  };
  return {
    operations: {},
    slices: height / 8,
    start(batch): void {
      batch.reset();
      reassert(batch);
    },
    reassert,
    writeSlice: (batch, slice) => planner.writeSlice(batch, slice),
    patrol: (batch, second) => planner.patrol(batch, second),
    setVisible: (batch, visible) => batch.command(visible ? 0x0c : 0x08),
    plan: (batch, frame, damage) => planner.plan(batch, frame, damage),
    setContrast(batch, level): void {
      contrast = level;
      batch.command(EXTENDED, SET_VOP | level, BASIC);
    },
  };
}

/** The 84x48 LCD of the Nokia 5110, on 4-wire SPI. */
export function pcd8544(overrides: Overrides<Pcd8544Profile> = {}): Module {
  const profile = overrideProfile(defaults, overrides, {
    width: check.oneOf(84),
    height: check.oneOf(48),
    contrast: check.integer(0, 127),
    timing: timingLike(defaults.timing),
  });
  return {
    ...profile,
    chip: 'pcd8544',
    maxContrast: 127,
    wirings: [{ name: 'spi', protocol: 'spi', timing: profile.timing }],
    layout: pagedLayout((batch, page, x) => batch.command(SET_Y | page, SET_X | x)),
    createDriver: (context) => createDriver(profile, context),
  };
}

/** The profiles that `--plugin` finds. */
export const modules = [pcd8544];
