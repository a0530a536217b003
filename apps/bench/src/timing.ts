/** The middle of some values. */
export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/**
 * Times two jobs in turns, so that both meet the same machine, and returns the median of how many
 * times longer the second takes. The first rounds only warm the compiler up.
 */
export async function timeRatio(first: () => Promise<void>, second: () => Promise<void>): Promise<number> {
  const ratios: number[] = [];
  for (let round = -5; round < 15; round++) {
    const start = performance.now();
    await first();
    const middle = performance.now();
    await second();
    if (round >= 0) ratios.push((performance.now() - middle) / (middle - start));
  }
  return median(ratios);
}
