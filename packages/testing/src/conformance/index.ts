import { Bitmap, check, type Module, Painter } from '@dotglass/core';
import type { Emulate } from '@dotglass/core/driver';
import { seededRandom } from '@dotglass/simulator';
import { difference } from '../diff.js';
import { CHECKS } from './checks.js';
import { randomFrames } from './frames.js';
import { shrink } from './shrink.js';

/** What to prove. */
export interface ConformanceOptions {
  readonly module: Module;
  readonly emulate: Emulate;
  /** The module that the emulator is built from, if it is not to trust the driver's own profile. */
  readonly actual?: Module;
  /** The first round's seed. A failure gives the seed that repeats it. Default: 1. */
  readonly seed?: number;
  /** Sequences of frames to try. Default: 3. */
  readonly rounds?: number;
  /** Checks to leave out. Only `'economy'` may be, for a chip that can take nothing less than a whole frame. */
  readonly waive?: readonly 'economy'[];
}

const FRAMES_IN_A_ROUND = 16;

function sketch(frame: Bitmap, index: number): string {
  const { x, y, width, height } = difference(new Bitmap(frame.width, frame.height), frame).box;
  if (width === 0) return `Frame ${index + 1} is blank.`;
  const lit = new Bitmap(width, height);
  new Painter(lit).bitmap(frame, -x, -y);
  return `Frame ${index + 1}, from (${x}, ${y}):\n${lit.toString()}`;
}

/** A controller failed a check. The message has the seed, the smallest frames that still fail, and what went wrong. */
export class ConformanceError extends Error {
  override readonly name: string = 'ConformanceError';

  /**
   * @param check The name of the check.
   * @param frames The frames, in panel coordinates.
   */
  constructor(
    readonly check: string,
    readonly seed: number,
    readonly frames: readonly Bitmap[],
    cause: unknown,
  ) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    super(
      [
        `"${check}" fails with seed ${seed}.`,
        reason,
        frames.length ? 'The smallest failing frames:' : 'It needs no frame to fail.',
        ...frames.map(sketch),
      ].join('\n'),
      { cause },
    );
  }
}

/**
 * Proves a controller on its emulator: start-up, partial flushes in every rotation, silence when nothing
 * changed, recovery, repair with no blink, contrast, economy, sleep and wake, and timing at the pins. It needs no test framework.
 *
 * @returns The names of the checks that passed. The first that fails rejects with a {@link ConformanceError}.
 */
export async function checkConformance({
  module,
  emulate,
  actual = module,
  seed: first = 1,
  rounds = 3,
  waive = [],
}: ConformanceOptions): Promise<string[]> {
  check.integer(1, 1e6)(rounds, 'rounds');
  check.integer(0, 2 ** 31)(first, 'seed');
  const waived: string[] = check.list(check.oneOf('economy'))(waive, 'waive');
  const checks = Object.entries(CHECKS).filter(([name]) => !waived.includes(name));
  for (const [name, run] of checks) {
    for (let seed = first; seed < first + rounds; seed++) {
      const failureOf = (frames: Bitmap[]): Promise<unknown> =>
        run({ module, actual, emulate, seed }, frames).then(
          () => undefined,
          (error: unknown) => error ?? 'It threw.',
        );
      const frames = randomFrames(module.width, module.height, FRAMES_IN_A_ROUND, seededRandom(seed));
      if ((await failureOf(frames)) === undefined) continue;
      const smallest = await shrink(frames, async (candidate) => (await failureOf(candidate)) !== undefined);
      throw new ConformanceError(name, seed, smallest, await failureOf(smallest));
    }
  }
  return checks.map(([name]) => name);
}
