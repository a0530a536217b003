import {
  type Bus,
  type Clock,
  Display,
  type DisplayOptions,
  DotglassError,
  type FlushReport,
  systemClock,
} from '@dotglass/core';
import { wholeFrameWrites } from '@dotglass/core/driver';
import { ManualClock, TerminalView, VirtualPanel } from '@dotglass/simulator';
import type { Choice } from './modules/index.js';
import type { Streams } from './command.js';
import type { RealPanel } from './buses.js';

/** A display that someone is watching: a real panel, or an emulated one in the terminal. */
export interface Screen {
  readonly display: Display;
  readonly bus: Bus;
  /** The emulated panel, unless the panel is real. */
  readonly panel: VirtualPanel | undefined;
  /** Whether time passes for real. Emulated output that goes to a file or a pipe does not wait. */
  readonly live: boolean;
  /** Lets time pass. */
  wait(millis: number): Promise<void>;
  /** Sets the line of text under the picture. */
  say(note: string): void;
  /** Prints text that stays above the picture. */
  print(text: string): void;
  /** Closes the display and leaves the totals in the output. */
  close(): Promise<void>;
}

const count = (value: number): string => Math.round(value).toLocaleString('en');

/** Opens the chosen panel. `path` names the hardware file in errors. */
export async function openScreen(
  { module, emulate, hardware }: Choice & { hardware?: RealPanel },
  { stdout, stderr }: Streams,
  options: Pick<DisplayOptions, 'autoFlush' | 'scroll' | 'repair' | 'onError'> & {
    path?: string;
    isLive?: boolean;
  } = {},
): Promise<Screen> {
  const { path, isLive, scroll = true, onError, ...rest } = options;
  const live = isLive || hardware !== undefined || stdout.isTTY === true;
  const clock: Clock = live ? systemClock : new ManualClock();
  const panel = hardware ? undefined : new VirtualPanel(emulate);
  const view = new TerminalView(stdout, module.look);
  const whole = wholeFrameWrites(module);
  let frames = 0;
  let total = 0;
  /** All that an emulated panel was sent after start-up, repair included. */
  let heard = 0;
  let note = '';
  const totals = (): string => {
    const all = Math.max(total, heard);
    const repair = options.repair && panel ? `, ${count(all - total)} of them repair` : '';
    const ratio = all ? `, ${((frames * whole) / all).toFixed(1)} times as many` : '';
    return `All ${count(frames)} frames: ${count(all)} writes${repair}. Whole frames: ${count(frames * whole)}${ratio}.`;
  };
  const onFlush = ({ writes }: FlushReport): void => {
    frames++;
    total += writes;
    const last = `This frame: ${count(writes).padStart(5)} writes. A whole frame: ${count(whole)}.`;
    if (panel)
      view.show(
        panel.glass(),
        [`${module.part}, emulated`, last, totals(), ...(note ? [note] : [])].join('\n'),
      );
  };
  const complain = (error: unknown): void => void stderr.write(`dotglass: ${(error as Error).message}\n`);

  let bus: Bus;
  let display: Display;
  try {
    const { rotation, mirror, inverted } = hardware ?? {};
    bus = panel ?? (await hardware!.openBus());
    display = await Display.open({
      ...rest,
      module,
      bus,
      clock,
      rotation,
      mirror,
      inverted,
      scroll: scroll && hardware?.scroll,
      onFlush,
      onError: onError ?? complain,
    });
  } catch (error) {
    throw path && error instanceof DotglassError
      ? new DotglassError(error.code, `${path}: ${error.message}`)
      : error;
  }
  panel?.watch((batch) => (heard += batch.writes));
  return {
    display,
    bus,
    panel,
    live,
    wait: (millis) =>
      clock instanceof ManualClock
        ? clock.advance(millis)
        : new Promise((resolve) => clock.after(millis, resolve)),
    say(text): void {
      note = text;
      if (!panel) stdout.write(`${text}\n`);
    },
    print: (text) => view.print(text),
    async close(): Promise<void> {
      await display.close();
      if (panel) view.close();
      else stdout.write(`${totals()}\n`);
    },
  };
}
