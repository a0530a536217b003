import { Display } from '@dotglass/core';
import { TraceWriter } from '@dotglass/core/driver';
import { VirtualPanel } from '@dotglass/simulator';
import { findModule } from '../catalog/index.js';
import type { Command } from '../command.js';
import { writeOutput } from '../files.js';
import { readFrames } from '../frames.js';

export const play: Command = {
  usage: 'dotglass play FILE',
  summary: 'Shows every frame of an image file.',
  operands: [1, 1],
  flags: {
    'module ID': 'The module, by id or part number.',
    'trace OUT': 'Writes the bus trace.',
    'no-scroll': 'Keeps the origin fixed.',
  },
  async run(args): Promise<void> {
    const [path] = args.operands;
    const { module, emulate } = findModule(args.required('module'));
    const bus = new VirtualPanel(emulate, { costs: { writeMicros: 1, switchMicros: 0, selectMicros: 0 } });
    const trace = new TraceWriter(module);
    bus.watch((batch) => trace.add(batch));
    const display = await Display.open({ module, bus, autoFlush: false, scroll: !args.has('no-scroll') });
    for (const { bitmap } of readFrames(path, module)) {
      await display.show(bitmap);
      trace.frame();
    }
    writeOutput(args.required('trace'), trace.toString(), [path]);
  },
};
