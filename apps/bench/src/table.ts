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
  sections.push(
    methodOf(results)
      .map((line) => `- ${line}`)
      .join('\n'),
  );
  const means = meanGains(contests).map(({ kind, module, wiring, gain, defaultGain }) => [
    `${kind}s`,
    module,
    wiring,
    times(gain),
    times(defaultGain),
  ]);
  const heading = ['', 'module', 'wiring', 'no repair', 'defaults'];
  if (means.length > 0)
    sections.push(
      `Modelled bus time of the best baseline over ours (on “any”, writes), geometric mean\n${aligned([heading, ...means], 3)}`,
    );
  return `${sections.join('\n\n')}\n`;
}
