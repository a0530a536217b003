import { check, DotglassError } from '@dotglass/core';
import {
  type Overrides,
  overrideProfile,
  type Profile,
  type SerialTiming,
  timingLike,
  type Wiring,
} from '@dotglass/core/driver';

/** What differs between modules of the SSD1306 family. */
export interface Ssd1306Profile extends Profile {
  readonly controller: 'ssd1306' | 'sh1106' | 'ssd1309';
  /** The 7-bit I2C address. Default: 0x3c. */
  readonly address: number;
  /** Unused RAM columns before the glass when `flipColumns` is off. The offset follows the flip by itself. */
  readonly columnOffset: number;
  /** Segment re-map: swaps left and right. */
  readonly flipColumns: boolean;
  /** COM scan direction: swaps top and bottom. */
  readonly flipRows: boolean;
  /** Whether the glass takes odd and even rows from opposite sides. Default: if it is more than 32 rows high. */
  readonly alternateRows: boolean;
  /** Whether the chip makes the panel's supply. The SSD1309 cannot. */
  readonly chargePump: boolean;
  /** 0-255. */
  readonly contrast: number;
  /** The operands of the clock, pre-charge and VCOMH commands, as the module's datasheet gives them. */
  readonly clock: number;
  readonly precharge: number;
  readonly deselectLevel: number;
  /** On 4-wire SPI. */
  readonly timing: SerialTiming;
  /** On I2C. The default is 400 kHz. */
  readonly i2cTiming: SerialTiming;
}

export function ramColumns({ controller }: Ssd1306Profile): number {
  return controller === 'sh1106' ? 132 : 128;
}

/** The RAM column behind the picture's first. */
export function firstColumn(profile: Ssd1306Profile): number {
  const { flipColumns, columnOffset, width } = profile;
  return flipColumns ? ramColumns(profile) - width - columnOffset : columnOffset;
}

export function readProfile(defaults: Ssd1306Profile, overrides: Overrides<Ssd1306Profile>): Ssd1306Profile {
  const byte = check.integer(0, 255);
  const alternateRows = (overrides?.height ?? defaults.height) > 32;
  const profile = overrideProfile<Ssd1306Profile>({ ...defaults, alternateRows }, overrides, {
    controller: check.oneOf(defaults.controller),
    width: check.integer(8, ramColumns(defaults)),
    height: check.integer(16, 64),
    address: check.integer(0x08, 0x77),
    columnOffset: byte,
    flipColumns: check.flag,
    flipRows: check.flag,
    alternateRows: check.flag,
    chargePump: check.flag,
    contrast: byte,
    clock: byte,
    precharge: byte,
    deselectLevel: byte,
    timing: timingLike(defaults.timing),
    i2cTiming: timingLike(defaults.i2cTiming),
  });
  if (profile.columnOffset + profile.width <= ramColumns(profile)) return profile;
  throw new DotglassError(
    'bad-value',
    `${profile.id}: columnOffset plus width must be at most ${ramColumns(profile)}.`,
  );
}

export function wiringsOf({ timing, i2cTiming, address }: Ssd1306Profile): Wiring[] {
  return [
    { name: 'i2c', protocol: 'i2c', timing: i2cTiming, address },
    { name: 'spi', protocol: 'spi', timing },
  ];
}
