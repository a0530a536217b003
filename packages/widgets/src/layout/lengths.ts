/** A child's or a track's claim on the room along one axis. */
export interface Claim {
  readonly wanted: number;
  readonly least: number;
  readonly grow: number;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Adds `spare` dots to lengths in proportion to their weights. No dot is lost to rounding. */
export function shareOut(lengths: readonly number[], weights: readonly number[], spare: number): number[] {
  let weightLeft = sum(weights);
  return lengths.map((length, index) => {
    const share = weights[index] > 0 ? Math.round((spare * weights[index]) / weightLeft) : 0;
    spare -= share;
    weightLeft -= weights[index];
    return length + share;
  });
}

/** Cuts the longest lengths down, but not below their floors, until all fit in `room` or none can give. */
export function level(lengths: readonly number[], floors: readonly number[], room: number): number[] {
  const cappedAt = (cap: number): number[] =>
    lengths.map((length, index) => Math.min(length, Math.max(cap, floors[index])));
  if (sum(lengths) <= room) return [...lengths];
  let fits = 0;
  for (let step = 2 ** Math.ceil(Math.log2(Math.max(1, room))); step >= 1; step /= 2)
    if (sum(cappedAt(fits + step)) <= room) fits += step;
  const capped = cappedAt(fits);
  const weights = capped.map((length, index) => Number(length === fits && length < lengths[index]));
  return shareOut(capped, weights, Math.max(0, room - sum(capped)));
}

/** Shares out room. What is spare goes to those that grow. What is lacking comes from them first, and then from the rest. */
export function allot(claims: readonly Claim[], room: number): number[] {
  const floors = claims.map(({ least }) => least);
  let lengths = claims.map(({ wanted }) => wanted);
  for (let round = 0; round === 0 || (round <= claims.length && sum(lengths) > room); round++) {
    const spare = room - sum(lengths);
    const weights = claims.map(({ grow, least }, index) => (spare > 0 || lengths[index] > least ? grow : 0));
    lengths = shareOut(lengths, weights, spare).map((length, index) => Math.max(length, floors[index]));
  }
  return level(lengths, floors, room);
}
