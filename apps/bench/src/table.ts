import type { Results } from './results.js';
import { columnsFor, contestsOf, meanGains, methodOf, times } from './summary.js';

/** Lines up columns. The first `textColumns` go left, and the figures right. */
export function aligned(rows: readonly string[][], textColumns = 2): string {
  // Names come from files, and must not carry escape sequences to the terminal.
  const plain = rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, ' ')));
  const widths = plain[0].map((_, column) => Math.max(...plain.map((row) => row[column].length)));
  return plain
    .map((row) =>
      row
        .map((cell, column) =>
          column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]),
        )
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** The results for a terminal. */
export function toTable(results: Results): string {
  const { rows } = results;
  const contests = contestsOf(rows);
  const columns = columnsFor(contests);
  const sections = [...new Set(rows.map(({ module }) => module))].map((module) => {
    const body = contests
      .filter(({ ours }) => ours.module === module)
      .map((contest) => columns.map(([, , cell]) => cell(contest)));
    return `${module}\n${aligned([columns.map(([, note]) => note), columns.map(([heading]) => heading), ...body])}`;
  });
  const means = meanGains(contests).map(({ module, kind, gain }) => [module, `${kind}s`, times(gain)]);
  if (means.length > 0)
    sections.push(`Writes of the best baseline over ours, geometric mean\n${aligned(means)}`);
  const method = methodOf(results).map((line) => `- ${line}`);
  return `${[...sections, method.join('\n')].join('\n\n')}\n`;
}
