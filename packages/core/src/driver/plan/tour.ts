/** The most stops that are ordered exactly. The work doubles with each one more. */
export const EXACT_STOPS = 6;

const cheapest = new Float64Array(EXACT_STOPS << EXACT_STOPS);
const cameFrom = new Uint8Array(EXACT_STOPS << EXACT_STOPS);

/**
 * Writes to `order` the cheapest order in which to visit each of `count` stops (Held-Karp).
 * `moves[from * EXACT_STOPS + to]` is the cost of a move, and row `count` is the starting point.
 */
export function cheapestTour(count: number, moves: Float64Array, order: Uint16Array): void {
  const all = (1 << count) - 1;
  for (let visited = 1; visited <= all; visited++) {
    for (let ends = visited; ends; ends &= ends - 1) {
      const last = 31 - Math.clz32(ends & -ends);
      const before = visited ^ (1 << last);
      let best = before ? Infinity : moves[count * EXACT_STOPS + last];
      for (let others = before; others; others &= others - 1) {
        const previous = 31 - Math.clz32(others & -others);
        const cost = cheapest[before * EXACT_STOPS + previous] + moves[previous * EXACT_STOPS + last];
        // Of equal tours, take the one nearest to the given order.
        if (cost <= best) {
          best = cost;
          cameFrom[visited * EXACT_STOPS + last] = previous;
        }
      }
      cheapest[visited * EXACT_STOPS + last] = best;
    }
  }
  let last = count - 1;
  for (let stop = last - 1; stop >= 0; stop--) {
    if (cheapest[all * EXACT_STOPS + stop] < cheapest[all * EXACT_STOPS + last]) last = stop;
  }
  for (let visited = all, place = count - 1; place >= 0; place--) {
    order[place] = last;
    const previous = cameFrom[visited * EXACT_STOPS + last];
    visited ^= 1 << last;
    last = previous;
  }
}
