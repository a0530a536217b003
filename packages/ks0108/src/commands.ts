import type { Batch } from '@dotglass/core/driver';

const DISPLAY_ON_OFF = 0x3e;
const SET_ADDRESS = 0x40;
const SET_PAGE = 0xb8;
const DISPLAY_START_LINE = 0xc0;

/** Columns of the glass that one chip drives. */
export const CHIP_COLUMNS = 64;

export const STATUS_BUSY = 0x80;
export const STATUS_OFF = 0x20;
export const STATUS_RESET = 0x10;

export function setDisplay(batch: Batch, on: boolean): void {
  batch.command(DISPLAY_ON_OFF | Number(on));
}

/** Moves the write pointer to a column (0-63). */
export function setColumn(batch: Batch, column: number): void {
  batch.command(SET_ADDRESS | column);
}

/** Moves the write pointer to a page (0-7). */
export function setPage(batch: Batch, page: number): void {
  batch.command(SET_PAGE | page);
}

/** Shows a RAM row (0-63) at the top of the glass. */
export function setStartLine(batch: Batch, line: number): void {
  batch.command(DISPLAY_START_LINE | line);
}
