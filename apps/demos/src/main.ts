import {
  chooseModule,
  type Command,
  openScreen,
  panelFlags,
  runCommand,
  UsageError,
} from '@dotglass/cli/app';
import { type InputSource } from '@dotglass/core';
import { openInput } from '@dotglass/linux';
import { keyboard, ManualInput } from '@dotglass/simulator';
import { demos } from './index.js';
import { machineReader } from './machine.js';

const names = [...demos.keys()].join(', ');

/** How much of a demo is run when nobody is watching. */
const UNWATCHED_SECONDS = 5;

const demo: Command = {
  usage: 'npm run demo -- [NAME]',
  summary: `Runs a demo: ${names}.`,
  operands: [0, 1],
  flags: { ...panelFlags, 'seconds N': 'Stops after this long.' },
  async run(args, streams): Promise<void> {
    const [name = 'dashboard'] = args.operands;
    const start = demos.get(name.toLowerCase());
    if (!start) throw new UsageError(`there is no demo "${name}". There are: ${names}.`);
    const seconds = args.number('seconds', 0, 1e6);
    const choice = await chooseModule(args, 'nhd-c12864a1z');
    // Repair is on for an emulated panel too, so that the totals are those of a real one.
    const screen = await openScreen(choice, streams, { repair: true, path: args.text('hardware') });

    let quit = (): void => {};
    const stopped = new Promise<void>((resolve) => (quit = resolve));
    process.once('SIGINT', quit).once('SIGTERM', quit);
    const sources: (InputSource & { close(): unknown })[] = [];
    try {
      if (choice.hardware?.input)
        sources.push(await openInput({ chip: choice.hardware.chip, ...choice.hardware.input }));
      if (screen.live && process.stdin.isTTY) {
        sources.push(keyboard(process.stdin, quit));
        screen.say('Arrows, Enter and Esc; "," and "." turn the encoder; q quits.');
      }
      const input = new ManualInput();
      for (const source of sources) source.listen((heard) => input.send(heard));
      start({ display: screen.display, input, readMachine: machineReader() });
      const limit = seconds ?? (screen.live ? undefined : UNWATCHED_SECONDS);
      await Promise.race([stopped, ...(limit === undefined ? [] : [screen.wait(limit * 1000)])]);
    } finally {
      await Promise.all(sources.map((source) => source.close()));
      await screen.close();
    }
  },
};

// npm runs scripts at the top of the repository, but paths are meant from where it was called.
process.chdir(process.env.INIT_CWD ?? '.');
const status = await runCommand(demo, process.argv.slice(2));
// Demos run for ever, so their timers are still set.
process.stdout.write('', () => process.exit(status));
