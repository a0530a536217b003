// Our re-implementations of other drivers' strategies, from descriptions of them.
import { Bitmap, type Module } from '@dotglass/core';
import type { Driver, RamLayout } from '@dotglass/core/driver';

type Run = [start: number, end: number];

/** The runs to send in each row, given the places that changed. */
type Strategy = (changes: readonly number[][], rowBytes: number, layout: RamLayout) => Run[][];

const LONGEST_GAP = 4;
const [JOIN_REACH, JOIN_LENGTH] = [5, 16];

export const BASELINES = ['whole frame', 'bounding box', 'row span', 'fixed gap', 'fixed join'] as const;

type BaselineName = (typeof BASELINES)[number];

const STRATEGIES: Readonly<Record<BaselineName, Strategy>> = {
  'whole frame': (changes, rowBytes, { burst = rowBytes }) =>
    changes.map(() =>
      Array.from({ length: rowBytes / burst }, (_, part): Run => [part * burst, (part + 1) * burst]),
    ),

  'bounding box'(changes): Run[][] {
    const [top, bottom] = [
      changes.findIndex((row) => row.length),
      changes.findLastIndex((row) => row.length),
    ];
    const run: Run = [
      Math.min(...changes.map((row) => row[0] ?? Infinity)),
      Math.max(...changes.map((row) => row.at(-1) ?? 0)) + 1,
    ];
    return changes.map((_, row) => (top >= 0 && row >= top && row <= bottom ? [run] : []));
  },

  /** As LCDproc does. */
  'row span': (changes) => changes.map((row): Run[] => (row.length ? [[row[0], row.at(-1)! + 1]] : [])),

  /** As lcd4linux does. Its traces show one more byte after a run whose gap the end of the row cuts short. */
  'fixed gap': (changes, rowBytes, { continuous }) =>
    changes.map((row) => {
      const runs: Run[] = [];
      for (const at of row) {
        if (runs.length > 0 && at - runs.at(-1)![1] <= LONGEST_GAP) runs.at(-1)![1] = at + 1;
        else runs.push([at, at + 1]);
      }
      if (continuous && runs.length > 0 && rowBytes - runs.at(-1)![1] < LONGEST_GAP) runs.at(-1)![1]++;
      return runs;
    }),

  /** As Klipper does. */
  'fixed join': (changes) =>
    changes.map((row) =>
      row.reduceRight<Run[]>((runs, at) => {
        const right = runs.at(0);
        if (right && right[0] - at <= JOIN_REACH && right[1] - right[0] < JOIN_LENGTH) right[0] = at;
        else runs.unshift([at, at + 1]);
        return runs;
      }, []),
    ),
};

/** The places in each row that differ. */
function changesBetween(before: readonly Uint8Array[], after: readonly Uint8Array[]): number[][] {
  return after.map((row, index) => {
    const places: number[] = [];
    for (let at = 0; at < row.length; at++) if (row[at] !== before[index][at]) places.push(at);
    return places;
  });
}

/** The module with our start-up, and a baseline in place of our planner. */
export function withBaseline(module: Module, layout: RamLayout, name: BaselineName): Module {
  const { unit = 1 } = layout;
  return {
    ...module,
    createDriver(context): Driver {
      const driver = module.createDriver({ ...context, scroll: false });
      let shadow = layout.rows(new Bitmap(module.width, module.height));
      driver.plan = (batch, frame): void => {
        const rows = layout.rows(frame);
        STRATEGIES[name](changesBetween(shadow, rows), rows[0].length, layout).forEach((runs, row) => {
          for (const [from, to] of runs) {
            const end = to + (to % unit);
            const start = from - (from % unit);
            // A run may go one byte past its row.
            const bytes = new Uint8Array(end - start).fill(rows[row + 1]?.[0] ?? 0);
            bytes.set(rows[row].subarray(start, end));
            layout.send(batch, row, start, bytes);
          }
        });
        shadow = rows;
      };
      return driver;
    },
  };
}

/** The RAM bytes that differ between frames: the least that plain writes at a fixed origin can send. */
export function changedBytes(layout: RamLayout, frames: readonly Bitmap[]): number {
  const { unit = 1 } = layout;
  const rows = frames.map((frame) => layout.rows(frame));
  const units = rows
    .slice(1)
    .flatMap((after, index) =>
      changesBetween(rows[index], after).map((row) => new Set(row.map((at) => Math.floor(at / unit))).size),
    );
  return unit * units.reduce((sum, count) => sum + count, 0);
}
