// Our re-implementations of other drivers' strategies, from descriptions of them.
import { Bitmap, type Module } from '@dotglass/core';
import type { Batch, Driver, RamLayout } from '@dotglass/core/driver';

type Run = [start: number, end: number];

/** The runs to send in each row, given the places that changed. */
type Strategy = (changes: readonly number[][], rowBytes: number, layout: RamLayout) => Run[][];

const LONGEST_GAP = 4;
const [JOIN_REACH, JOIN_LENGTH] = [5, 16];

export const BASELINES = ['whole frame', 'bounding box', 'row span', 'fixed gap', 'fixed join'] as const;

/** For a chip that can fill a rectangle under one address: the strategy that chooses the rectangle. */
const WINDOWED = { 'whole window': 'whole frame', 'bounding window': 'bounding box' } as const;

type RunsName = (typeof BASELINES)[number];
type BaselineName = RunsName | keyof typeof WINDOWED;

/** The baselines that a chip's layout allows. */
export function baselinesFor({ window }: RamLayout): BaselineName[] {
  return [...BASELINES, ...(window ? (Object.keys(WINDOWED) as BaselineName[]) : [])];
}

const STRATEGIES: Readonly<Record<RunsName, Strategy>> = {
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

function sendRuns(
  batch: Batch,
  layout: RamLayout,
  rows: readonly Uint8Array[],
  runs: readonly Run[][],
): void {
  const { unit = 1 } = layout;
  runs.forEach((inRow, row) => {
    for (const [from, to] of inRow) {
      const end = to + (to % unit);
      const start = from - (from % unit);
      // A run may go one byte past its row.
      const bytes = new Uint8Array(end - start).fill(rows[row + 1]?.[0] ?? 0);
      bytes.set(rows[row].subarray(start, end));
      layout.send(batch, row, start, bytes);
    }
  });
}

/** The runs are one rectangle. */
function sendWindow(
  batch: Batch,
  layout: RamLayout,
  rows: readonly Uint8Array[],
  runs: readonly Run[][],
): void {
  const y = runs.findIndex((inRow) => inRow.length > 0);
  if (y < 0) return;
  const [[x, end]] = runs[y];
  const { length: height } = runs.flat();
  layout.window?.address(batch, { x, y, width: end - x, height });
  for (const row of rows.slice(y, y + height)) for (const byte of row.subarray(x, end)) batch.data(byte);
}

/** The module with our start-up, and a baseline in place of our planner. */
export function withBaseline(module: Module, layout: RamLayout, name: BaselineName): Module {
  const windowed = (WINDOWED as Partial<Record<BaselineName, RunsName>>)[name];
  const strategy = STRATEGIES[windowed ?? (name as RunsName)];
  return {
    ...module,
    createDriver(context): Driver {
      const driver = module.createDriver({ ...context, scroll: false });
      let shadow = layout.rows(new Bitmap(module.width, module.height));
      let hasEntered = false;
      driver.plan = (batch, frame): void => {
        const rows = layout.rows(frame);
        const runs = strategy(changesBetween(shadow, rows), rows[0].length, layout);
        // The first plan may be thrown away, so the mode is entered until something has been drawn.
        if (windowed && !hasEntered) layout.window?.enter(batch);
        hasEntered ||= frame.data.some(Boolean);
        (windowed ? sendWindow : sendRuns)(batch, layout, rows, runs);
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
