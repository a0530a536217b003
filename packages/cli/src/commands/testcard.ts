import { toPng } from '@dotglass/simulator';
import { chooseModule, panelFlags } from '../choose.js';
import { type Command, UsageError } from '../command.js';
import { writeOutput } from '../output.js';
import { openScreen } from '../screen.js';
import { ADVICE, cardSteps } from '../testcard.js';

export const testcard: Command = {
  usage: 'dotglass testcard',
  summary: 'Shows a card that reveals wrong wiring and wrong settings.',
  operands: [0, 0],
  flags: {
    ...panelFlags,
    'only PART': 'One of: card, edges, scroll, contrast.',
    'png OUT': 'Saves how the emulated card ends.',
  },
  async run(args, streams): Promise<void> {
    if (args.has('png') && args.has('hardware'))
      throw new UsageError('--png uses the emulator, so leave --hardware out.');
    const only = args.choice('only', 'card', 'edges', 'scroll', 'contrast');
    const choice = await chooseModule(args);
    if (only === 'contrast' && choice.module.maxContrast === undefined)
      throw new UsageError(`the ${choice.module.part} has no contrast register to sweep.`);
    // Repair would paint over the very faults that the card is there to show.
    const screen = await openScreen(choice, streams, {
      autoFlush: false,
      repair: false,
      path: args.text('hardware'),
    });
    let said = '';
    try {
      for (const { part, picture, millis, contrast } of cardSteps(screen.display)) {
        if (only && part !== only) continue;
        if (part !== said) screen.say(ADVICE[part]);
        said = part;
        if (contrast !== undefined) await screen.display.setContrast(contrast);
        await screen.display.show(picture);
        await screen.wait(millis);
      }
    } finally {
      await screen.close();
    }
    if (args.has('png') && screen.panel)
      writeOutput(args.required('png'), toPng(screen.panel.glass(), { look: choice.module.look }));
  },
};
