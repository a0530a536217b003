import type { Bitmap, Input } from '@dotglass/core';
import { toGif, toPng, toText } from '@dotglass/simulator';
import { messageOf } from '../app/compile.js';
import { catchStrays, divertConsole } from '../app/console.js';
import { runLive } from '../app/live.js';
import { DEFAULT_MODULE, openApp } from '../app/open.js';
import { chooseModule, panelFlags } from '../choose.js';
import { type Arguments, type Command, type Streams, UsageError } from '../command.js';
import { Film } from '../film.js';
import type { Choice } from '../modules/index.js';
import { writeOutput } from '../output.js';

const INPUTS: readonly Input[] = ['next', 'previous', 'up', 'down', 'left', 'right', 'select', 'back'];
const MOST_WAIT_MILLIS = 86_400_000;

/** Inputs, and waits in milliseconds. */
function stepsOf(args: Arguments): (Input | number)[] {
  const words = args
    .all('keys')
    .join()
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  return words.map((word) => {
    const input = INPUTS.find((each) => each === word);
    if (input) return input;
    if (/^\d+$/.test(word) && Number(word) <= MOST_WAIT_MILLIS) return Number(word);
    throw new UsageError(`--keys takes ${INPUTS.join(', ')} and waits in milliseconds, not "${word}".`);
  });
}

/** Runs an app through its keys in virtual time, and saves or prints what it showed. */
async function rehearse(args: Arguments, choice: Choice, { stdout, stderr }: Streams): Promise<void> {
  const steps = [...stepsOf(args), 1000 * (args.number('seconds', 0, 1e6) ?? 0)];
  const film = new Film();
  const strays: unknown[] = [];
  const restores = [
    catchStrays((error) => strays.push(error)),
    divertConsole(
      (text) => stdout.write(text),
      (text) => stderr.write(text),
    ),
  ];
  try {
    const onFrame = (picture: Bitmap, millis: number): void => film.add(picture, millis);
    const app = await openApp(args.operands[0], {
      module: choice,
      onFrame: args.has('gif') ? onFrame : undefined,
    });
    for (const step of steps) await (typeof step === 'number' ? app.wait(step) : app.press(step));
    const [glass, end] = [app.glass(), app.display.clock.now()];
    await app.close();
    if (strays.length > 0) throw new Error(`${args.operands[0]}: ${messageOf(strays[0])}`);
    const { look } = choice.module;
    if (args.has('gif'))
      writeOutput(args.required('gif'), toGif(film.frames(end + 500), { look, scale: 3 }), args.operands);
    if (args.has('png')) writeOutput(args.required('png'), toPng(glass, { look }), args.operands);
    if (!args.has('gif') && !args.has('png')) stdout.write(`${toText(glass)}\n`);
  } finally {
    for (const restore of restores) restore();
  }
}

export const runApp: Command = {
  usage: 'dotglass run APP',
  summary: 'Runs a TypeScript, TSX or JavaScript app: in the terminal, on a real panel, or for a screenshot.',
  operands: [1, 1],
  flags: {
    ...panelFlags,
    watch: 'Reloads the app whenever one of its files is saved.',
    'seconds N': 'Stops after this long.',
    'keys LIST':
      'Gives inputs such as next,select,2000,back in virtual time, and exits. A number waits that many milliseconds.',
    'png OUT': 'Saves the last picture, in virtual time.',
    'gif OUT': 'Saves every picture, in virtual time.',
  },
  async run(args, streams): Promise<void> {
    const isScripted = ['keys', 'png', 'gif'].some((flag) => args.has(flag));
    if (isScripted && (args.has('watch') || args.has('hardware')))
      throw new UsageError(
        '--keys, --png and --gif run once on the emulator, so leave --watch and --hardware out.',
      );
    const choice = await chooseModule(args, DEFAULT_MODULE);
    if (isScripted) return rehearse(args, choice, streams);
    const options = {
      path: args.operands[0],
      watches: args.has('watch'),
      seconds: args.number('seconds', 0, 1e6),
      hardwarePath: args.text('hardware'),
    };
    await runLive(choice, options, streams);
  },
};
