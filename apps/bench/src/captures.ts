import { basename } from 'node:path';
import { about, type Arguments, openCapture } from '@dotglass/cli';
import type { Choice } from '@dotglass/cli/modules';
import { DotglassError } from '@dotglass/core';
import { ofFrames, type Workload } from './workloads.js';

/** The pictures of a logic analyser's capture, with the writes that its device took for them. */
export async function captureAt(path: string, args: Arguments, choice: Choice): Promise<Workload> {
  const { replay } = await openCapture(path, args, choice);
  const frames = about(path, () => [...replay.frames()]);
  if (frames.length < 2)
    throw new DotglassError(
      'bad-file',
      `${path}: a capture needs two frames or more, since the first is not counted. Try a shorter --gap.`,
    );
  const name = basename(path).replace(/\.\w+(\.gz)?$/i, '');
  const deviceWrites = frames.slice(1).reduce((sum, { writes }) => sum + writes, 0);
  return { ...ofFrames(name, 'recording', () => frames.map(({ picture }) => picture)), deviceWrites };
}
