import { type Check, check, checkFonts, type Fonts } from '@dotglass/core';

/** Runs a check, and keeps the very value that was given, so that setting it again is no change. */
function kept<T>(accepts: Check<unknown>): Check<T> {
  return (value, name) => {
    accepts(value, name);
    return value as T;
  };
}

export const optionalFonts: Check<Fonts | undefined> = kept(check.optional(checkFonts));

export function keptList<T>(item: Check<T>, min = 0): Check<readonly T[]> {
  return kept(check.list(item, min));
}

export function handler<T>(value: unknown, name: string): T | undefined {
  return check.optional(check.callback<T>)(value, name);
}

/** Accepts a finite number, or NaN for a reading that is missing. */
export const reading: Check<number> = (value, name) =>
  Number.isNaN(value) ? NaN : check.number()(value, name);

export const checkIndex: Check<number> = check.integer(0, Number.MAX_SAFE_INTEGER);
