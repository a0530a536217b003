import { protocolOf, type Wiring } from '@dotglass/core/driver';

/** A Value Change Dump of a recording, which holds a time in nanoseconds and then the levels for each change. */
export function toVcd(wiring: Wiring, recording: readonly number[]): string {
  // Every signal is one bit wide, since PulseView skips vectors.
  const signals = protocolOf(wiring)
    .signals(wiring)
    .map(({ name, bit }, index) => ({
      name,
      bit,
      code: String.fromCharCode(0x61 + index),
    }));
  const lines = [
    '$comment Sampled at 1 GHz $end',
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
