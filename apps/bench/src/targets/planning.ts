import type { Choice } from '@dotglass/cli/modules';
import { wireCosts } from '@dotglass/core/driver';
import { idleBus } from '../idle-bus.js';
import { cpuMicros, framesOf, provedWrites } from '../measure.js';
import type { Workload } from '../workloads.js';
import type { Target } from './target.js';

/** Planning must be small beside the bus, even one that runs at the datasheet's limit with no host costs. */
export async function* planningTargets(
  workloads: readonly Workload[],
  choices: readonly Choice[],
): AsyncGenerator<Target> {
  for (const choice of choices) {
    const { module } = choice;
    const costs = wireCosts(module.wirings[0]);
    let [planMicros, busMicros] = [0, 0];
    for (const workload of workloads) {
      await provedWrites(choice, await framesOf(workload, module), {
        costs,
        onBatch: (batch) => (busMicros += batch.micros(costs)),
      });
      planMicros += (await cpuMicros(workload, module, idleBus)).plan;
    }
    yield {
      what: `Measured planning time / modelled bus time, ${module.id}`,
      figure: planMicros / busMicros,
      most: 0.1,
    };
  }
}
