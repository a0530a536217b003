import type { Batch } from '@dotglass/core/driver';
import { CHIP_COLUMNS, setColumn, setPage } from '../commands.js';
import type { Planner } from '../planner/index.js';

/** A byte of one chip's RAM. */
export interface Ks0108Place {
  readonly chip: number;
  readonly page: number;
  readonly column: number;
}

/** A byte that did not read back as it was written. */
export interface Ks0108Fault extends Ks0108Place {
  readonly written: number;
  readonly read: number;
}

/** The second pass flips every bit of the first. */
const PASSES = [0x00, 0xff];

export function address(batch: Batch, planner: Planner, { chip, page, column }: Ks0108Place): void {
  planner.select(batch, 1 << chip);
  setPage(batch, page);
  setColumn(batch, column);
  planner.chips[chip].forget();
}

/** The first byte read is a dummy. */
export function appendRead(batch: Batch, planner: Planner, place: Ks0108Place, count: number): void {
  address(batch, planner, place);
  batch.read('data', 1 + count);
}

function pagesOf(chips: number): Ks0108Place[] {
  return Array.from({ length: chips * 8 }, (_, index) => ({ chip: index >> 3, page: index & 7, column: 0 }));
}

/** Differs between chips, pages and columns, so that a stuck select or address line shows too. */
function pattern({ chip, page }: Ks0108Place, column: number, flip: number): number {
  return ((column * 3 + page * 29 + chip * 101) & 0xff) ^ flip;
}

export function appendSelfTest(batch: Batch, planner: Planner): void {
  const pages = pagesOf(planner.chips.length);
  for (const flip of PASSES) {
    for (const place of pages) {
      address(batch, planner, place);
      for (let column = 0; column < CHIP_COLUMNS; column++) batch.data(pattern(place, column, flip));
    }
    for (const place of pages) appendRead(batch, planner, place, CHIP_COLUMNS);
  }
  for (let page = 0; page < 8; page++) planner.each(batch, (stream, chip) => chip.writeSlice(stream, page));
}

export function judgeSelfTest(chips: number, bytes: Uint8Array): Ks0108Fault[] {
  const faults: Ks0108Fault[] = [];
  let at = 0;
  for (const flip of PASSES) {
    for (const place of pagesOf(chips)) {
      at++;
      for (let column = 0; column < CHIP_COLUMNS; column++, at++) {
        const written = pattern(place, column, flip);
        if (bytes[at] !== written) faults.push({ ...place, column, written, read: bytes[at] });
      }
    }
  }
  return faults;
}
