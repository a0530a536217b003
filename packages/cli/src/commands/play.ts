import { type Bitmap, Display } from '@dotglass/core';
import { type BusCosts, TraceWriter } from '@dotglass/core/driver';
import { PinPanel, toPng, VirtualPanel } from '@dotglass/simulator';
import type { Choice } from '../catalog/index.js';
import { chooseModule, panelFlags } from '../choose.js';
import { type Arguments, type Command, type Streams, UsageError } from '../command.js';
import { writeOutput } from '../files.js';
import { imageFlags, imageOptionsOf, readFrames } from '../frames.js';
import { openScreen } from '../screen.js';

/** Traces and benchmarks are planned as if every write cost the same. */
export const EQUAL_COSTS: BusCosts = { writeMicros: 1, switchMicros: 0, selectMicros: 0 };

const OUTPUTS = ['trace', 'vcd', 'png'];
const FRAMES_PER_SECOND = 15;

/** Plays as fast as it can, and saves what the flags ask for. */
async function record(
  args: Arguments,
  { module, emulate }: Choice,
  frames: Iterable<{ bitmap: Bitmap }>,
  { stdout }: Streams,
): Promise<void> {
  const wiring = args.text('wiring');
  const pins = args.has('vcd') ? new PinPanel(emulate, { wiring, record: true }) : undefined;
  const bus = pins ?? new VirtualPanel(emulate, { wiring, costs: EQUAL_COSTS });
  const trace = new TraceWriter(module);
  if (args.has('trace')) bus.watch((batch) => trace.add(batch));
  const display = await Display.open({ module, bus, autoFlush: false, scroll: !args.has('no-scroll') });
  let [count, writes] = [0, 0];
  for (const { bitmap } of frames) {
    const report = await display.show(bitmap);
    if (count++ > 0) writes += report.writes;
    pins?.board.checkRecording();
    trace.frame();
  }
  const contents = [
    args.has('trace') && trace.toString(),
    pins?.board.toVcd(),
    args.has('png') && toPng(bus.glass(), { look: module.look }),
  ];
  contents.forEach(
    (content, index) => content && writeOutput(args.required(OUTPUTS[index]), content, args.operands),
  );
  if (!OUTPUTS.some((flag) => args.text(flag) === '/dev/stdout'))
    stdout.write(`${count} frames, ${writes} writes after the first\n`);
}

export const play: Command = {
  usage: 'dotglass play FILE',
  summary: 'Shows every frame of an image file: in the terminal, on a real panel, or into a trace.',
  operands: [1, 1],
  flags: {
    ...panelFlags,
    'trace OUT': 'Saves the bus trace. Every write then costs the same.',
    'vcd OUT': 'Saves the levels of the pins, for PulseView or GTKWave.',
    'png OUT': 'Saves the last picture.',
    'wiring NAME': 'Which of the wirings to emulate when saving.',
    'no-scroll': 'Keeps the origin fixed.',
    'fps N': `Frames a second. Default: the file's own timing, or ${FRAMES_PER_SECOND}.`,
    ...imageFlags,
  },
  async run(args, streams): Promise<void> {
    const saves = OUTPUTS.some((flag) => args.has(flag));
    if (saves && args.has('hardware'))
      throw new UsageError('--trace, --vcd and --png use the emulator, so leave --hardware out.');
    if (args.has('trace') && args.has('vcd'))
      throw new UsageError('--trace and --vcd plan for different costs, so save one at a time.');
    const fps = args.number('fps', 0.01, 10_000);
    const options = imageOptionsOf(args);
    const choice = await chooseModule(args);
    const { width, height } = choice.module;
    const frames = readFrames(
      args.operands[0],
      (choice.hardware?.rotation ?? 0) % 180 ? { width: height, height: width } : { width, height },
      options,
    );
    if (saves) return record(args, choice, frames, streams);

    const screen = await openScreen(choice, streams, {
      autoFlush: false,
      scroll: !args.has('no-scroll'),
      path: args.text('hardware'),
    });
    try {
      for (const { bitmap, millis } of frames) {
        await Promise.all([
          screen.display.show(bitmap),
          screen.live && screen.wait(fps ? 1000 / fps : (millis ?? 1000 / FRAMES_PER_SECOND)),
        ]);
      }
    } catch (error) {
      await screen.display.close();
      throw error;
    }
    await screen.close();
  },
};
