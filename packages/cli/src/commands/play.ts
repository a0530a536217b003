import { Display } from '@dotglass/core';
import { type BusCosts, TraceWriter } from '@dotglass/core/driver';
import { PinPanel, toPng, VirtualPanel } from '@dotglass/simulator';
import { chooseModule, panelFlags } from '../choose.js';
import { type Arguments, type Command, type Streams, UsageError } from '../command.js';
import { type Frame, imageFlags, imageOptionsOf, readFrames } from '../frames.js';
import type { Choice } from '../modules/index.js';
import { openOutput, type Output, writeOutput } from '../output.js';
import { streamFrames } from '../reel.js';
import { openScreen } from '../screen.js';

/** Traces are planned as if every write cost the same. */
const EQUAL_COSTS: BusCosts = { writeMicros: 1, switchMicros: 0, selectMicros: 0 };

const OUTPUTS = ['trace', 'vcd', 'png'];
const FRAMES_PER_SECOND = 15;

/** Plays as fast as it can, and saves what the flags ask for. What came of a stream is kept even if it fails. */
async function record(
  args: Arguments,
  { module, emulate }: Choice,
  frames: Iterable<Frame> | AsyncIterable<Frame>,
  { stdout }: Streams,
): Promise<void> {
  const isStream = Symbol.asyncIterator in frames;
  const wiring = args.text('wiring');
  const pins = args.has('vcd') ? new PinPanel(emulate, { wiring, record: true }) : undefined;
  const bus = pins ?? new VirtualPanel(emulate, { wiring, costs: EQUAL_COSTS });
  const trace = new TraceWriter(module);
  if (args.has('trace')) bus.watch((batch) => trace.add(batch));
  const display = await Display.open({ module, bus, autoFlush: false, scroll: !args.has('no-scroll') });
  const savePictures = (): void => {
    if (pins) writeOutput(args.required('vcd'), pins.board.toVcd(), args.operands);
    if (args.has('png'))
      writeOutput(args.required('png'), toPng(bus.glass(), { look: module.look }), args.operands);
  };
  let output: Output | undefined;
  let [count, writes] = [0, 0];
  try {
    for await (const { bitmap } of frames) {
      // A pause is what parts one frame from the next in a capture.
      pins?.board.waitUntil(pins.board.now() + 1e9 / FRAMES_PER_SECOND);
      const report = await display.show(bitmap);
      if (count++ > 0) writes += report.writes;
      pins?.board.checkRecording();
      if (!args.has('trace')) continue;
      trace.frame();
      output ??= openOutput(args.required('trace'), args.operands, isStream);
      output.write(trace.take());
    }
    output?.finish();
  } catch (error) {
    output?.abandon();
    if (isStream && count > 0) savePictures();
    throw error;
  }
  savePictures();
  stdout.write(`${count} frames, ${writes} writes after the first\n`);
}

export const play: Command = {
  usage: 'dotglass play FILE',
  summary:
    'Shows every frame of an image file, or of "-" as they arrive: in the terminal, on a real panel, or into a trace.',
  operands: [1, 1],
  flags: {
    ...panelFlags,
    'trace OUT': 'Saves the bus trace. Every write then costs the same.',
    'vcd OUT': 'Saves the levels of the pins, for PulseView or GTKWave.',
    'png OUT': 'Saves the last picture.',
    'wiring NAME': 'Which of the wirings to emulate when saving.',
    'no-scroll': 'Keeps the origin fixed.',
    'fps N': `Frames a second. Default: the file's own timing, or ${FRAMES_PER_SECOND}.`,
    'raw WxH': 'Reads frames of this size that have no header.',
    'pix-fmt NAME': "With --raw: ffmpeg's monob (the default) or gray.",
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
    const [path] = args.operands;
    const rawSize = args.size('raw');
    const raw = rawSize && { ...rawSize, format: args.choice('pix-fmt', 'monob', 'gray') ?? 'monob' };
    const isStream = path === '-' || raw !== undefined;
    const choice = await chooseModule(args);
    const { width, height } = choice.module;
    const size =
      (choice.hardware?.rotation ?? 0) % 180 ? { width: height, height: width } : { width, height };
    const dropsStale = path === '-' && !saves && !fps;
    const frames = isStream
      ? streamFrames({ path, raw, size, options, dropsStale })
      : readFrames(path, size, options);
    if (saves) return record(args, choice, frames, streams);

    const screen = await openScreen(choice, streams, {
      autoFlush: false,
      scroll: !args.has('no-scroll'),
      path: args.text('hardware'),
    });
    try {
      for await (const { bitmap, millis } of frames) {
        const stays = fps ? 1000 / fps : (millis ?? (dropsStale ? 0 : 1000 / FRAMES_PER_SECOND));
        await Promise.all([screen.display.show(bitmap), screen.live && screen.wait(stays)]);
      }
    } catch (error) {
      await (isStream ? screen.close() : screen.display.close());
      throw error;
    }
    await screen.close();
  },
};
