import { EQUAL_COSTS } from '@dotglass/cli/app';
import type { Choice } from '@dotglass/cli/catalog';
import { type Bitmap, type Bus, type Module } from '@dotglass/core';
import { type Batch, type BusCosts, type Driver, wireCosts, type Wiring } from '@dotglass/core/driver';
import { VirtualPanel } from '@dotglass/simulator';
import { layoutOf } from './baselines/layout.js';
import { BASELINES, changedBytes, withBaseline } from './baselines/strategies.js';
import { BusModel, HOST } from './bus-model.js';
import { idleBus } from './idle-bus.js';
import { ANY_WIRING, OURS, type Row } from './results.js';
import { playFrames, type Workload } from './workloads.js';

const TIMED_RUNS = 3;

/** The module with a listener on each plan. */
function watched(module: Module, onPlan: (frame: Bitmap, millis: number) => void): Module {
  return {
    ...module,
    createDriver(context): Driver {
      const driver = module.createDriver(context);
      const plan = driver.plan.bind(driver);
      driver.plan = (batch, frame, damage): void => {
        const start = performance.now();
        plan(batch, frame, damage);
        onPlan(frame, performance.now() - start);
      };
      return driver;
    },
  };
}

/** The frames of a workload, as the engine renders them, less those that repeat the one before. */
export async function framesOf(workload: Workload, module: Module): Promise<Bitmap[]> {
  const frames: Bitmap[] = [];
  let latest: Bitmap | undefined;
  await workload.play(
    watched(module, (frame) => (latest = frame)),
    idleBus(),
    async (flush) => {
      await flush();
      if (latest && !frames.at(-1)?.equals(latest)) frames.push(latest.clone());
    },
  );
  return frames;
}

/** Total CPU time over the frames after the first. Rendering is all of a flush that is not planning. */
export async function cpuMicros(
  workload: Workload,
  module: Module,
  bus: () => Bus,
): Promise<{ render: number; plan: number }> {
  const best = { render: Infinity, plan: Infinity };
  for (let run = 0; run < TIMED_RUNS; run++) {
    let [flushes, planMillis, planning, whole] = [0, 0, 0, 0];
    await workload.play(
      watched(module, (_, millis) => (planMillis = millis)),
      bus(),
      async (flush) => {
        const start = performance.now();
        await flush();
        if (flushes++ === 0) return;
        whole += performance.now() - start;
        planning += planMillis;
      },
    );
    best.render = Math.min(best.render, 1000 * (whole - planning));
    best.plan = Math.min(best.plan, 1000 * planning);
  }
  return best;
}

/** Shows frames on the emulator, checks each, and passes on the batches after the first frame's. Returns their writes. */
export async function provedWrites(
  { module, emulate }: Choice,
  frames: readonly Bitmap[],
  options: { costs?: BusCosts; wiring?: string; onBatch?: (batch: Batch) => void } = {},
): Promise<number> {
  const panel = new VirtualPanel(emulate, { costs: options.costs ?? EQUAL_COSTS, wiring: options.wiring });
  let [index, writes] = [0, 0];
  panel.watch((batch) => {
    if (index === 0) return;
    writes += batch.writes;
    options.onBatch?.(batch);
  });
  await playFrames(frames, module, panel, async (flush) => {
    await flush();
    if (!panel.glass().equals(frames[index++]))
      throw new Error(
        `frame ${index} is wrong on the emulated ${module.id}, so its writes cannot be counted.`,
      );
  });
  return writes;
}

/** Every row for one workload on one module. With `writesOnly`, just our own counts. */
export async function measure(workload: Workload, choice: Choice, writesOnly: boolean): Promise<Row[]> {
  const { module } = choice;
  const frames = await framesOf(workload, module);
  const layout = layoutOf(module);
  const counted = frames.length - 1;
  const common = {
    workload: workload.name,
    kind: workload.kind,
    module: module.id,
    frames: counted,
    floor: layout && changedBytes(layout, frames),
  };
  const rowFor = (strategy: string, writes: number, wiring: Wiring | undefined, model?: BusModel): Row => ({
    ...common,
    wiring: wiring?.name ?? ANY_WIRING,
    strategy,
    writes,
    ...(model && {
      transfers: model.transfers,
      wireBytes: model.wireBytes,
      modelledBusMicros: Math.round(model.micros),
      modelledFps: model.micros ? Number(((counted * 1e6) / model.micros).toFixed(1)) : undefined,
    }),
  });

  const rows = [rowFor(OURS, await provedWrites(choice, frames), undefined)];
  for (const [index, wiring] of module.wirings.entries()) {
    const [model, costs] = [new BusModel(wiring), wireCosts(wiring, HOST)];
    const row = rowFor(
      OURS,
      await provedWrites(choice, frames, {
        costs,
        wiring: wiring.name,
        onBatch: (batch) => model.add(batch),
      }),
      wiring,
      model,
    );
    const cpu = writesOnly ? undefined : await cpuMicros(workload, module, () => idleBus(costs, index));
    const perFrame = (micros: number): number => Number((micros / Math.max(1, counted)).toFixed(1));
    rows.push({
      ...row,
      ...(cpu && { measuredRenderMicros: perFrame(cpu.render), measuredPlanMicros: perFrame(cpu.plan) }),
    });
  }

  for (const name of writesOnly || !layout ? [] : BASELINES) {
    // A baseline sends the same bytes on every wiring.
    const models = module.wirings.map((wiring) => new BusModel(wiring));
    const writes = await provedWrites({ ...choice, module: withBaseline(module, layout!, name) }, frames, {
      onBatch: (batch) => models.forEach((model) => model.add(batch)),
    });
    rows.push(
      rowFor(name, writes, undefined),
      ...models.map((model, index) => rowFor(name, writes, module.wirings[index], model)),
    );
  }
  return rows;
}
