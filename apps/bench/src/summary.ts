import { ANY_WIRING, OURS, type Results, type Row } from './results.js';

/** Our row, with the baselines' rows for the same workload, module and wiring. */
export interface Contest {
  readonly ours: Row;
  readonly baselines: readonly Row[];
  /** The baseline with the fewest writes. */
  readonly best: Row | undefined;
  /** Its writes over ours. */
  readonly gain: number | undefined;
}

export function contestsOf(rows: readonly Row[]): Contest[] {
  return rows
    .filter(({ strategy }) => strategy === OURS)
    .map((ours) => {
      const baselines = rows.filter(
        (row) =>
          row.strategy !== OURS &&
          (['workload', 'kind', 'module', 'wiring'] as const).every((key) => row[key] === ours[key]),
      );
      const best = baselines.toSorted((a, b) => a.writes - b.writes).at(0);
      return { ours, baselines, best, gain: best && ours.writes > 0 ? best.writes / ours.writes : undefined };
    });
}

/** For each module and kind of workload, the geometric mean of the gains where every write costs the same. */
export function meanGains(contests: readonly Contest[]): { module: string; kind: string; gain: number }[] {
  const groups = new Map<string, Contest[]>();
  for (const contest of contests.filter(({ ours, gain }) => ours.wiring === ANY_WIRING && gain)) {
    const key = `${contest.ours.module} ${contest.ours.kind}`;
    groups.set(key, [...(groups.get(key) ?? []), contest]);
  }
  return [...groups.values()].map((group) => ({
    module: group[0].ours.module,
    kind: group[0].ours.kind,
    gain: Math.exp(group.reduce((sum, { gain = 1 }) => sum + Math.log(gain), 0) / group.length),
  }));
}

export function count(value: number | undefined): string {
  return value === undefined ? '' : Math.round(value).toLocaleString('en');
}

export function times(value: number | undefined): string {
  return value === undefined ? '' : `${value.toFixed(2)}×`;
}

/** The columns that the terminal and the report share. The first two hold text. */
export const COLUMNS: readonly (readonly [
  heading: string,
  note: string,
  cell: (contest: Contest) => string,
])[] = [
  ['workload', '', ({ ours }: Contest): string => ours.workload],
  ['wiring', '', ({ ours }: Contest): string => ours.wiring],
  ['frames', '', ({ ours }: Contest): string => count(ours.frames)],
  ['writes', '', ({ ours }: Contest): string => count(ours.writes)],
  ['floor', '', ({ ours }: Contest): string => count(ours.floor)],
  ['baseline', 'best', ({ best }: Contest): string => count(best?.writes)],
  ['gain', '', ({ gain }: Contest): string => times(gain)],
  ['transfers', '', ({ ours }: Contest): string => count(ours.transfers)],
  ['bytes', 'wire', ({ ours }: Contest): string => count(ours.wireBytes)],
  [
    'bus ms',
    'modelled',
    ({ ours }: Contest): string => count(ours.modelledBusMicros && ours.modelledBusMicros / 1000),
  ],
  ['fps', 'modelled', ({ ours }: Contest): string => count(ours.modelledFps)],
  ['render µs', 'measured', ({ ours }: Contest): string => count(ours.measuredRenderMicros)],
  ['plan µs', 'measured', ({ ours }: Contest): string => count(ours.measuredPlanMicros)],
  ['fps', 'measured', ({ ours }: Contest): string => count(ours.measuredFps)],
  ['whole-frame fps', 'measured', ({ best }: Contest): string => count(best?.measuredFps)],
];

/** The columns that have anything in them. */
export function columnsFor(contests: readonly Contest[]): typeof COLUMNS {
  return COLUMNS.filter(([, , cell]) => contests.some((contest) => cell(contest) !== ''));
}

/** How the results were got, a line for each point. */
export function methodOf({ assumptions, machine }: Results): string[] {
  return [...assumptions, ...(machine ? [`Machine: ${machine}.`] : [])];
}
