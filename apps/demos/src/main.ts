import { runCommand } from '@dotglass/cli';
import { findModule, wholeFrameWrites } from '@dotglass/cli/catalog';
import { Display, systemClock } from '@dotglass/core';
import { ManualClock, TerminalView, VirtualPanel } from '@dotglass/simulator';
import { demos } from './index.js';

process.exitCode = await runCommand(
  {
    usage: 'npm start --',
    summary: 'Runs the dashboard.',
    operands: [0, 0],
    flags: { 'module ID': 'The module, by id or part number.' },
    async run(args, { stdout }): Promise<void> {
      const { module, emulate } = findModule(args.text('module') ?? 'nhd-c12864a1z');
      const clock = stdout.isTTY ? systemClock : new ManualClock();
      const bus = new VirtualPanel(emulate);
      const view = new TerminalView(stdout, module.look);
      let [frames, total] = [0, 0];
      const whole = wholeFrameWrites(module);
      const display = await Display.open({
        module,
        bus,
        clock,
        onFlush({ writes }): void {
          total += writes;
          view.show(
            bus.glass(),
            `${writes} writes, whole frame ${whole}\n${++frames} frames: ${total} writes, whole frames ${frames * whole}`,
          );
        },
      });
      demos.get('dashboard')?.({ display });
      if (clock instanceof ManualClock) await clock.advance(5000);
      view.close();
    },
  },
  process.argv.slice(2),
);
