import type { Batch } from '@dotglass/core/driver';

const COLUMN_LOW = 0x00;
const COLUMN_HIGH = 0x10;
const START_LINE = 0x40;
const PAGE = 0xb0;

export const RESISTOR_RATIO = 0x20;
export const POWER_CONTROL = 0x28;
export const ELECTRONIC_VOLUME = 0x81;
export const ADC_SELECT = 0xa0;
export const BIAS = 0xa2;
export const ALL_POINTS = 0xa4;
export const DISPLAY_REVERSE = 0xa6;
export const DISPLAY_ON_OFF = 0xae;
export const COMMON_OUTPUT = 0xc0;
export const READ_MODIFY_WRITE = 0xe0;
export const RESET = 0xe2;
export const NOP = 0xe3;
export const END = 0xee;
export const BOOSTER_RATIO = 0xf8;

export const RAM_COLUMNS = 132;
export const ICON_PAGE = 8;

/** Moves the write pointer to a RAM column (0-131). Given the column that it is at, a nibble that stays is left out. */
export function setColumn(batch: Batch, column: number, from?: number): void {
  if (from === undefined || from >> 4 !== column >> 4) batch.command(COLUMN_HIGH | (column >> 4));
  if (from === undefined || (from & 0x0f) !== (column & 0x0f)) batch.command(COLUMN_LOW | (column & 0x0f));
}

/** Moves the write pointer to a page (0-8). */
export function setPage(batch: Batch, page: number): void {
  batch.command(PAGE | page);
}

/** Shows a RAM row (0-63) at the top of the glass. */
export function setStartLine(batch: Batch, line: number): void {
  batch.command(START_LINE | line);
}
