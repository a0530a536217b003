import type { Bitmap } from '@dotglass/core';
import { Batch, type BusCosts, Step, stepKind } from '@dotglass/core/driver';
import type { VirtualPanel } from '@dotglass/simulator';

/** What the glass showed during one flush that it should not have. */
export interface Transient {
  /** The most dots at any moment that matched neither the old frame nor the new. */
  readonly dots: number;
  /** How long there were any, by the bus's costs. */
  readonly micros: number;
}

function wrongDots({ data }: Bitmap, before: Bitmap, after: Bitmap): number {
  let dots = 0;
  for (let at = 0; at < data.length; at++)
    for (let wrong = (data[at] ^ before.data[at]) & (data[at] ^ after.data[at]); wrong; wrong &= wrong - 1)
      dots++;
  return dots;
}

/** Sends a batch in parts, and looks at the glass wherever commands give way to data. A move has then just shown. */
export async function sendWatching(
  panel: VirtualPanel,
  { steps }: Batch,
  costs: BusCosts,
  [before, after]: readonly Bitmap[],
): Promise<Transient> {
  const part = new Batch();
  const transient = { dots: 0, micros: 0 };
  let wrong = 0;
  for (let at = 0; at < steps.length; at++) {
    part.copy(steps[at]);
    const endsCommands =
      stepKind(steps[at]) === Step.command && stepKind(steps[at + 1] ?? 0) !== Step.command;
    if (!endsCommands && at < steps.length - 1) continue;
    await panel.send(part);
    if (wrong > 0) transient.micros += part.micros(costs);
    wrong = wrongDots(panel.glass(), before, after);
    transient.dots = Math.max(transient.dots, wrong);
    part.clear();
  }
  return transient;
}
