import { ANY_WIRING, OURS, type Results } from './results.js';
import {
  columnsFor,
  type Contest,
  contestsOf,
  costOf,
  count,
  meanGains,
  methodOf,
  times,
} from './summary.js';

const STYLE = `
:root { color-scheme: light dark; --ink: #1b2128; --soft: #5d6873; --line: #dde2e6; --card: #f5f7f8; --ours: #0b7a5e; --other: #aab4bd; }
@media (prefers-color-scheme: dark) { :root { --ink: #e6eaee; --soft: #9aa6b1; --line: #333c45; --card: #1b2127; --ours: #3ecf9f; --other: #56626d; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); max-width: 72rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
h1, h2 { line-height: 1.2; } h2 { margin-top: 2.5rem; } h3 { margin: 0 0 0.4rem; font-size: 1rem; display: flex; gap: 1rem; justify-content: space-between; overflow-wrap: anywhere; }
h3 b { color: var(--ours); white-space: nowrap; } p, li, small { color: var(--soft); } p, li { max-width: 48rem; }
.cards { display: grid; gap: 0.75rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 19rem), 1fr)); }
.card { background: var(--card); border-radius: 8px; padding: 0.75rem 0.9rem; }
.bar { display: grid; grid-template-columns: 7.6rem 1fr 3.2rem; white-space: nowrap; gap: 0.4rem; align-items: center; font-size: 0.82rem; }
.bar i { height: 0.7rem; min-width: 2px; border-radius: 2px; background: var(--other); } .bar.ours { font-weight: 600; } .bar.ours i { background: var(--ours); }
.bar span:last-child, td, th { text-align: right; font-variant-numeric: tabular-nums; }
.scroll { overflow-x: auto; } summary { cursor: pointer; margin: 0.75rem 0; }
table { border-collapse: collapse; width: 100%; font-size: 0.85rem; white-space: nowrap; }
td, th { padding: 0.25rem 0.5rem; border-bottom: 1px solid var(--line); vertical-align: bottom; } th small { display: block; font-weight: 400; }
td:nth-child(-n + 2), th:nth-child(-n + 2) { text-align: left; }`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

interface Bar {
  readonly label: string;
  readonly value: number;
  readonly text: string;
  readonly ours: boolean;
}

function card(title: string, note: string, bars: readonly Bar[]): string {
  const most = Math.max(...bars.map(({ value }) => value)) || 1;
  const rows = bars.map(
    ({ label, value, text, ours }) =>
      `<div class="bar${ours ? ' ours' : ''}"><span>${escaped(label)}</span><i style="width:${((100 * value) / most).toFixed(1)}%"></i><span>${text}</span></div>`,
  );
  return `<div class="card"><h3>${escaped(title)}<b>${note}</b></h3>${rows.join('')}</div>`;
}

function contestCard({ ours, baselines, gain, defaultGain }: Contest): string {
  const isTime = ours.modelledBusMicros !== undefined;
  const bar = (label: string, cost: number, isOurs: boolean): Bar => {
    const each = cost / (ours.frames || 1);
    return { label, value: cost, text: isTime ? (each / 1000).toFixed(2) : count(each), ours: isOurs };
  };
  const defaults = ours.modelledDefaultBusMicros;
  return card(ours.workload, times(defaultGain ?? gain), [
    ...(defaults === undefined ? [] : [bar(OURS, defaults, true)]),
    bar(defaults === undefined ? OURS : 'with no repair', costOf(ours), true),
    ...baselines
      .toSorted((a, b) => costOf(a) - costOf(b))
      .map((row) => bar(row.strategy, costOf(row), false)),
  ]);
}

function table(contests: readonly Contest[]): string {
  const columns = columnsFor(contests);
  const head = columns.map(([heading, note]) => `<th><small>${note}</small>${heading}</th>`).join('');
  const body = contests
    .map(
      (contest) => `<tr>${columns.map(([, , cell]) => `<td>${escaped(cell(contest))}</td>`).join('')}</tr>`,
    )
    .join('\n');
  return `<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** The results as one page that needs no other file and no script. */
export function toHtml(results: Results): string {
  const { rows } = results;
  const contests = contestsOf(rows);
  // The charts are for each module's usual wiring.
  const isUsual = ({ module, wiring }: { module: string; wiring: string }): boolean =>
    wiring === rows.find((row) => row.module === module && row.wiring !== ANY_WIRING)?.wiring;
  const means = meanGains(contests).filter(isUsual).reverse();
  const summary = [...new Set(means.map(({ kind }) => kind))].map((kind) =>
    card(`${kind[0].toUpperCase()}${kind.slice(1)}s`, '', [
      { label: 'best baseline', value: 1, text: times(1), ours: false },
      ...means
        .filter((mean) => mean.kind === kind)
        .reverse()
        .map(({ module, gain, defaultGain = gain }) => ({
          label: module,
          value: defaultGain,
          text: times(defaultGain),
          ours: true,
        })),
    ]),
  );
  const sections = [...new Set(rows.map(({ module }) => module))].map((module) => {
    const own = contests.filter(({ ours }) => ours.module === module);
    const charted = own.filter(({ ours }) => isUsual(ours));
    const unit =
      charted[0]?.ours.modelledBusMicros === undefined ? 'Writes' : 'Modelled milliseconds of bus time';
    return `<h2>${escaped(module)}</h2><p>${unit} in an average frame, on the ${escaped(charted[0]?.ours.wiring ?? '')} wiring; shorter is better. The figure in the corner is the gain over the best baseline.</p>
<div class="cards">${charted.map(contestCard).join('\n')}</div><details open><summary>Totals for each wiring</summary>${table(own)}</details>`;
  });
  const method = methodOf(results).map((line) => `<li>${escaped(line)}</li>`);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>dotglass flush benchmark</title><style>${STYLE}</style></head><body>
<h1>dotglass flush benchmark</h1>
${summary.length ? `<p>How many times less bus time dotglass needs than the best of five baselines, as a geometric mean; longer is better. It is for each module’s usual wiring, with the defaults, so background repair is counted. The baselines are our re-implementations, and the times are modelled.</p><div class="cards">${summary.join('')}</div>` : ''}
${sections.join('\n')}
<h2>Method</h2><ul>${method.join('')}</ul>
</body></html>
`;
}
