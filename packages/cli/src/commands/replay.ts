import { Bitmap, DotglassError, limits } from '@dotglass/core';
import { readTrace } from '@dotglass/core/driver';
import { replay as replayTrace, toPbm } from '@dotglass/simulator';
import { chooseModule, moduleFlags } from '../choose.js';
import type { Command } from '../command.js';
import { about, readInput } from '../files.js';
import { writeOutput } from '../output.js';

const MOST_WARNINGS = 10;

function turned(glass: Bitmap): Bitmap {
  const { width, height } = glass;
  const other = new Bitmap(width, height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) other.set(x, y, glass.get(width - 1 - x, height - 1 - y));
  return other;
}

export const replay: Command = {
  usage: 'dotglass replay TRACE',
  summary: 'Feeds a bus trace to the emulator, and saves what the glass shows at each frame line.',
  operands: [1, 1],
  flags: {
    ...moduleFlags,
    'frames OUT.pbm': 'Where the pictures go, as one multi-image PBM.',
    'rotate DEGREES': '180 looks at the glass from the other side.',
  },
  async run(args, { stdout, stderr }): Promise<void> {
    const [path] = args.operands;
    const output = args.required('frames');
    const turn = args.choice('rotate', '0', '180') === '180';
    const { module, emulate } = await chooseModule(args);
    const bytes = readInput(path);
    const warnings = new Map<string, { line: number; times: number }>();
    const warn = (line: number, message: string): void => {
      const seen = warnings.get(message) ?? { line, times: 0 };
      warnings.set(message, { ...seen, times: seen.times + 1 });
    };

    const frames: Uint8Array[] = [];
    about(path, () => {
      for (const glass of replayTrace(readTrace(bytes), emulate(module as never), warn)) {
        frames.push(toPbm(turn ? turned(glass) : glass));
        if (frames.length * frames[0].length > limits.fileBytes)
          throw new DotglassError('limit', `its frames pass the limit of ${limits.fileBytes / 2 ** 20} MiB.`);
      }
      if (frames.length === 0)
        throw new DotglassError('bad-file', 'the trace has no "frame" line, so there is nothing to save.');
    });
    writeOutput(output, Buffer.concat(frames), [path]);

    for (const [message, { line, times }] of [...warnings].slice(0, MOST_WARNINGS)) {
      stderr.write(`${path}: line ${line}: warning: ${message}${times > 1 ? ` (${times} times)` : ''}\n`);
    }
    if (warnings.size > MOST_WARNINGS)
      stderr.write(`${path}: and ${warnings.size - MOST_WARNINGS} more warnings\n`);
    stdout.write(`${frames.length} frames\n`);
  },
};
