import { DotglassError } from './errors.js';
import { limits } from './limits.js';

/** Returns a value in its stored form, or throws an error that calls it by `name`. */
export type Check<T> = (value: unknown, name: string) => T;

/** A check for each field of `T`. */
export type Checks<T> = { readonly [K in keyof T]-?: Check<T[K]> };

function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Accepts what passes `test`; `wanted` completes "must be ...". */
export function that<T>(wanted: string, test: (value: unknown) => boolean): Check<T> {
  return (value, name) => {
    if (!test(value)) throw new DotglassError('bad-value', `${name} must be ${wanted}, not ${quote(value)}.`);
    return value as T;
  };
}

/** Accepts a finite number, optionally within a range. */
export function number(min = -Infinity, max = Infinity): Check<number> {
  const range = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : '';
  return that(
    `a finite number${range}`,
    (v) => typeof v === 'number' && Number.isFinite(v) && v >= min && v <= max,
  );
}

/** Accepts a whole number within a range. */
export function integer(min: number, max: number): Check<number> {
  return that(
    `a whole number from ${min} to ${max}`,
    (v) => typeof v === 'number' && Number.isInteger(v) && v >= min && v <= max,
  );
}

/** Accepts one of the given values. */
export function oneOf<const T>(...values: readonly T[]): Check<T> {
  return that(`${values.length > 1 ? 'one of ' : ''}${values.map(quote).join(', ')}`, (value) =>
    values.includes(value as T),
  );
}

/** Accepts `undefined` too. */
export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value, name) => (value === undefined ? undefined : check(value, name));
}

/** Accepts an array or a byte array, and returns a copy as an array. */
export function list<T>(item: Check<T>, min = 0, max = Infinity): Check<T[]> {
  const count =
    min === max ? ` of ${min}` : max < Infinity ? ` of ${min} to ${max}` : min ? ` of at least ${min}` : '';
  const whole = that<ArrayLike<unknown>>(
    `a list${count}`,
    (v) => (Array.isArray(v) || v instanceof Uint8Array) && v.length >= min && v.length <= max,
  );
  return (value, name) => Array.from(whole(value, name), (each, index) => item(each, `${name}[${index}]`));
}

/** Accepts an object with no fields but these. A field left out or `undefined` comes from `defaults`. */
export function record<T extends object>(checks: Checks<T>, defaults: Partial<T> = {}): Check<T> {
  const keys = Object.keys(checks) as (keyof T & string)[];
  const object = that<Record<string, unknown>>(
    'an object',
    (v) => typeof v === 'object' && v !== null && !Array.isArray(v),
  );
  return (value, name) => {
    const given = object(value, name);
    for (const key of Object.keys(given)) {
      if (Object.hasOwn(checks, key)) continue;
      throw new DotglassError('bad-value', `${name} has no field ${quote(key)}. It has: ${keys.join(', ')}.`);
    }
    const result = {} as T;
    for (const key of keys) {
      result[key] = checks[key](given[key] === undefined ? defaults[key] : given[key], `${name}.${key}`);
    }
    return result;
  };
}

function rounded(check: Check<number>): Check<number> {
  // Adding zero turns -0 into 0, so that equal positions compare as equal.
  return (value, name) => Math.round(check(value, name)) + 0;
}

/** Accepts `true` or `false`. */
export const flag: Check<boolean> = that('true or false', (value) => typeof value === 'boolean');

/** Accepts a string. */
export const string: Check<string> = that('a string', (value) => typeof value === 'string');

/** Accepts a position in dots, and rounds it. */
export const coordinate: Check<number> = rounded(number(-limits.coordinate, limits.coordinate));

/** Accepts a length in dots, and rounds it. */
export const length: Check<number> = rounded(number(0, limits.coordinate));

/** Accepts a function. */
export function callback<T>(value: unknown, name: string): T {
  return that<T>('a function', (each) => typeof each === 'function')(value, name);
}
