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

interface Ssd1306Profile extends Profile {
  readonly contrast: number;
  readonly timing: SerialTiming;
}

const defaults: Ssd1306Profile = {
  id: 'ssd1306',
  part: 'SSD1306',
  width: 128,
  height: 64,
  look: { ...plainLook, ink: '#bfe9ff', paper: '#05070a', riseMillis: 1, fallMillis: 1 },
  contrast: 0x7f,
  timing: {
    ...{ cycleNanos: 100, pulseNanos: 20, restNanos: 20, dataSetupNanos: 15, dataHoldNanos: 15 },
    ...{ addressSetupNanos: 15, addressHoldNanos: 15, selectSetupNanos: 20, selectHoldNanos: 10 },
    ...{ busyMicros: 0, syncMicros: 0, resetMicros: 10 },
  },
};

function createDriver({ width, height, contrast }: Ssd1306Profile, context: DriverContext): Driver {
  const planner = new PagePlanner(
    {
      width,
      height,
      wraps: false,
      columnWrites: (): number => 2,
      setColumn: (batch, column): void => batch.command(0x10 | (column >> 4), column & 0x0f),
      setPage: (batch, page): void => batch.command(0xb0 | page),
      setStartLine: (batch, line): void => batch.command(0x40 | line),
    },
    context,
  );
  const reassert = (batch: Batch): void => {
    batch.command(0xe3); // A no-op, for any command that is still waiting for its operand.
    batch.command(0x20, 0x02, 0xa8, height - 1, 0xd3, 0x00); // Page mode, rows, no offset.
    batch.command(0xda, height === 64 ? 0x12 : 0x02, 0xa1, 0xc8); // How the glass is wired.
    batch.command(0xa4, 0xa6, 0x81, contrast, 0x8d, 0x14); // Show RAM as it is; charge pump on.
    planner.reassert(batch);
  };
  return {
    operations: {},
    slices: planner.slices,
    start(batch): void {
      batch.reset();
      batch.wait(100);
      reassert(batch);
    },
    reassert,
    writeSlice: (batch, slice) => planner.writeSlice(batch, slice),
    patrol: (batch, second) => planner.patrol(batch, second),
    setVisible: (batch, visible) => batch.command(visible ? 0xaf : 0xae),
    plan: (batch, frame, damage) => planner.plan(batch, frame, damage),
    setContrast(batch, level): void {
      contrast = level;
      batch.command(0x81, level);
    },
  };
}

/** An SSD1306 OLED on 4-wire SPI. */
export function ssd1306(overrides: Overrides<Ssd1306Profile> = {}): Module {
  const profile = overrideProfile(defaults, overrides, {
    width: check.oneOf(128),
    height: check.oneOf(32, 64),
    contrast: check.integer(0, 255),
    timing: timingLike(defaults.timing),
  });
  return {
    ...profile,
    chip: 'ssd1306',
    maxContrast: 255,
    wirings: [{ name: 'spi', protocol: 'spi', timing: profile.timing }],
    layout: pagedLayout((batch, page, x) => batch.command(0xb0 | page, 0x10 | (x >> 4), x & 0x0f)),
    createDriver: (context) => createDriver(profile, context),
  };
}

/** The profiles that `--plugin` finds. */
export const modules = [ssd1306];
