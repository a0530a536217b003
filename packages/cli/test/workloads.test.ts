import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { findModule } from '../src/modules/index.js';
import { dotglass, FIVE, hasReference, noteIfSkipping, peerCounts, reference, scratch } from './rig.js';

noteIfSkipping('the recorded workloads and peer traces');
const path = scratch();
const LEAST_GAIN = { ks0108: 1.6, st7565: 1.55, st7920: 1.3, t6963c: 2.4 };

async function expectReplayToShow(trace, id, workload, ...flags) {
  const result = await dotglass('replay', trace, '--module', id, '--frames', path('out.pbm'), ...flags);
  expect(result.status).toBe(0);
  expect(
    readFileSync(path('out.pbm')).equals(
      gunzipSync(readFileSync(join(reference, `workloads/${workload}.pbm.gz`))),
    ),
    workload,
  ).toBe(true);
  return result;
}

/** Plays a workload, proves the trace on the emulator, and counts its writes after the first frame. */
async function writesFor(workload, id, ...flags) {
  const played = await dotglass(
    'play',
    join(reference, `workloads/${workload}.pbm.gz`),
    '--module',
    id,
    '--trace',
    path('out.trace'),
    ...flags,
  );
  expect(played.status).toBe(0);
  expect((await expectReplayToShow(path('out.trace'), id, workload)).stderr).toBe('');
  const lines = readFileSync(path('out.trace'), 'utf8').split('\n');
  return lines
    .slice(lines.indexOf('frame'))
    .filter((line) => /^(cmd|data)/.test(line))
    .reduce((sum, line) => sum + line.split(' ').length - 1, 0);
}

describe.skipIf(!hasReference)('recorded workloads', () => {
  test.each(FIVE)('%s shows each dot for dot, in fewer writes than the best peer', async (id) => {
    const { chip } = findModule(id).module;
    const rows = peerCounts(chip);
    let gain = 1;
    for (const row of rows) {
      const writes = await writesFor(row.workload, id);
      expect(writes, row.workload).toBeLessThanOrEqual(Number(row.best_peer));
      gain *= (row.best_peer / writes) ** (1 / rows.length);
    }
    expect(gain).toBeGreaterThanOrEqual(LEAST_GAIN[chip]);
  });

  test.each(FIVE)('%s at a fixed origin stays within the trial planner', async (id) => {
    const rows = peerCounts(findModule(id).module.chip);
    expect(rows).toHaveLength(8);
    for (const row of rows)
      expect(await writesFor(row.workload, id, '--no-scroll'), row.workload).toBeLessThanOrEqual(
        Number(row.reached_fixed),
      );
  });

  test("other drivers' traces replay to their frames", async () => {
    const traces = readdirSync(join(reference, 'peer-traces')).filter((name) => name.endsWith('.trace.gz'));
    expect(traces).toHaveLength(9);
    for (const name of traces) {
      const [workload, chip, driver] = name.split('.');
      const id = FIVE.find((each) => findModule(each).module.chip === chip);
      await expectReplayToShow(
        join(reference, 'peer-traces', name),
        id,
        workload,
        ...(chip === 'st7565' && driver === 'u8g2' ? ['--rotate', '180'] : []),
      );
    }
  });
});
