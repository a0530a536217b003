import * as check from '../check.js';
import type { Look, Profile } from './contracts.js';

/** Any fields of a profile. Those that are groups, such as `timing` and `look`, may be given in part. */
export type Overrides<T> = {
  readonly [K in keyof T]?: T[K] extends readonly unknown[]
    ? T[K]
    : T[K] extends object
      ? Partial<T[K]>
      : T[K];
};

const colour = check.that<string>(
  'a colour such as "#1a2b3c"',
  (v) => typeof v === 'string' && /^#[0-9a-f]{6}$/i.test(v),
);
const millis = check.number(0, 10_000);

/** Dark dots on yellow-green glass. */
export const plainLook: Look = {
  ink: '#1d2a14',
  paper: '#b4c94a',
  dotFill: 0.92,
  riseMillis: 150,
  fallMillis: 200,
};

/** Accepts a group of times with the same fields as `defaults`, which also supplies those left out. */
export function timingLike<T extends object>(defaults: T): check.Check<T> {
  const checks = Object.fromEntries(Object.keys(defaults).map((key) => [key, check.number(0, 1e9)]));
  return check.record(checks as check.Checks<T>, defaults);
}

/** Applies a user's overrides to a profile, and refuses unknown fields and wrong values by name. */
export function overrideProfile<T extends Profile>(
  defaults: T,
  overrides: Overrides<T>,
  checks: check.Checks<Omit<T, 'id' | 'part' | 'look'>>,
): T {
  const look = check.record<Look>(
    { ink: colour, paper: colour, dotFill: check.number(0.1, 1), riseMillis: millis, fallMillis: millis },
    defaults.look,
  );
  const all = { id: check.string, part: check.string, look, ...checks } as check.Checks<T>;
  return check.record(all, defaults)(overrides, defaults.id);
}
