import type { Choice } from '@dotglass/cli/modules';
import type { Bus } from '@dotglass/core';
import { withBaseline } from './baselines.js';
import { framesOf, provedWrites } from './measure.js';
import { OURS, type Row } from './results.js';
import { playFrames, type Workload } from './workloads.js';

/** Times a workload's flushes on a real bus, back to back: ours, and whole frames for comparison. */
export async function measureOnBus(
  workload: Workload,
  choice: Choice,
  openBus: () => Promise<Bus>,
): Promise<Row[]> {
  const frames = await framesOf(workload, choice.module);
  const { layout } = choice.module;
  const strategies = [
    [OURS, choice.module] as const,
    ...(layout ? [['whole frame', withBaseline(choice.module, layout, 'whole frame')] as const] : []),
  ];
  const rows: Row[] = [];
  for (const [strategy, module] of strategies) {
    const bus = await openBus();
    try {
      const connection = await bus.connect(module);
      const { costs, wiring } = connection;
      // The same costs give the same plan, so this proves and counts what the real bus is about to get.
      const writes = await provedWrites({ ...choice, module }, frames, { costs, wiring: wiring.name });
      const connected: Bus = {
        connect: async () => connection,
        send: (batch) => bus.send(batch),
        close: () => bus.close(),
      };
      let start: number | undefined;
      await playFrames(frames, module, connected, async (flush) => {
        await flush();
        start ??= performance.now();
      });
      const millis = performance.now() - start!;
      const counted = frames.length - 1;
      rows.push({
        workload: workload.name,
        kind: workload.kind,
        module: module.id,
        wiring: `${wiring.name} (real)`,
        strategy,
        frames: counted,
        writes,
        measuredFps: Number(((counted * 1000) / millis).toFixed(1)),
      });
    } finally {
      await bus.close();
    }
  }
  return rows;
}
