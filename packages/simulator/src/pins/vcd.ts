import { dataLines, isSerial, Line, type Wiring } from '@dotglass/core/driver';

/** Each signal's name on the module, with its bit in the word of levels. */
function signalsOf(wiring: Wiring): [string, number][] {
  const { register, read, strobe, select, reset } = Line;
  if (isSerial(wiring)) {
    return Object.entries(
      wiring.sync
        ? { SCLK: strobe, SID: 1, CS: select, nRST: reset }
        : { SCL: strobe, SI: 1, A0: register, nCS: select, nRESET: reset },
    );
  }
  const data = [0, 1, 2, 3, 4, 5, 6, 7]
    .map((bit): [string, number] => [`DB${bit}`, 1 << bit])
    .filter(([, bit]) => bit & dataLines(wiring));
  if (wiring.protocol === '8080')
    return [...Object.entries({ nWR: strobe, nRD: read, CD: register, nCE: select, nRST: reset }), ...data];
  const used = Object.values(wiring.selects ?? {}).reduce((all, levels) => all | levels, 0);
  const selects = [0, 1, 2]
    .filter((pin) => (used >> pin) & 1)
    .map((pin): [string, number] => [`CS${pin + 1}`, select << pin]);
  return [...Object.entries({ E: strobe, RW: read, RS: register }), ...selects, ['nRST', reset], ...data];
}

/** A Value Change Dump of a recording, which holds a time in nanoseconds and then the levels for each change. */
export function toVcd(wiring: Wiring, recording: readonly number[]): string {
  // Every signal is one bit wide, since PulseView skips vectors.
  const signals = signalsOf(wiring).map(([name, bit], index) => ({
    name,
    bit,
    code: String.fromCharCode(0x61 + index),
  }));
  const lines = [
    '$timescale 1 ns $end',
    '$scope module panel $end',
    ...signals.map(({ name, code }) => `$var wire 1 ${code} ${name} $end`),
    '$upscope $end',
    '$enddefinitions $end',
  ];
  let lastTime = -1;
  for (let at = 0; at < recording.length; at += 2) {
    const [time, levels] = [Math.round(recording[at]), recording[at + 1]];
    const changed = at === 0 ? -1 : levels ^ recording[at - 1];
    if (time > lastTime) lines.push(`#${(lastTime = time)}`);
    for (const { bit, code } of signals) if (changed & bit) lines.push(`${levels & bit ? 1 : 0}${code}`);
  }
  return `${lines.join('\n')}\n#${lastTime + 1}\n`;
}
