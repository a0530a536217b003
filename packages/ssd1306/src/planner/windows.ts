import type { Area } from './pointer.js';

export function sizeOf({ left, right, top, bottom }: Area): number {
  return (right - left + 1) * (bottom - top + 1);
}

function around(areas: readonly Area[]): Area {
  return areas.reduce((all, { left, right, top, bottom }) => ({
    left: Math.min(all.left, left),
    right: Math.max(all.right, right),
    top: Math.min(all.top, top),
    bottom: Math.max(all.bottom, bottom),
  }));
}

/** Runs, some of which have been joined into windows. */
export interface Cover {
  readonly windows: readonly Area[];
  readonly runs: readonly Area[];
}

/**
 * The cheapest way to cover runs when each band of pages is one window or is left as runs. The costs of addressing a
 * run and a window are in bytes.
 */
export function cover(runs: readonly Area[], runCost: number, windowCost: number): Cover {
  const pages = Array.from({ length: 8 }, (_, page) => runs.filter(({ top }) => top === page)).filter(
    (each) => each.length > 0,
  );
  const spans = pages.map(around);
  const best = [{ cost: 0, windows: [] as Area[], runs: [] as Area[] }];
  pages.forEach((own, last) => {
    const before = best[last];
    const cost = own.reduce((sum, run) => sum + runCost + sizeOf(run), before.cost);
    let choice = { cost, windows: before.windows, runs: [...before.runs, ...own] };
    for (let first = 0; first <= last; first++) {
      const window = around(spans.slice(first, last + 1));
      const total = best[first].cost + windowCost + sizeOf(window);
      if (total < choice.cost)
        choice = { cost: total, windows: [...best[first].windows, window], runs: best[first].runs };
    }
    best.push(choice);
  });
  return best[pages.length];
}
