import { resolve } from 'node:path';
import { DotglassError, type InputSource } from '@dotglass/core';
import { keyboard, ManualInput } from '@dotglass/simulator';
import type { Streams } from '../command.js';
import { openHardwareInput, type RealPanel } from '../buses.js';
import type { Choice } from '../modules/index.js';
import { openScreen } from '../screen.js';
import { compile, CompileError, messageOf } from './compile.js';
import { catchStrays, divertConsole } from './console.js';
import { Host } from './host.js';
import { Watcher } from './watch.js';

/** How an app is shown. */
export interface LiveOptions {
  readonly path: string;
  readonly watches: boolean;
  readonly seconds: number | undefined;
  /** Names the hardware file in errors. */
  readonly hardwarePath: string | undefined;
}

/** How much of an app is run when nobody is watching. */
const UNWATCHED_SECONDS = 5;

function isOutage(error: unknown): boolean {
  return error instanceof DotglassError && !['bad-value', 'bad-file', 'limit'].includes(error.code);
}

/** Runs an app in the terminal or on a real panel, until it fails, its time is up, or the user quits. */
export async function runLive(
  choice: Choice & { hardware?: RealPanel },
  options: LiveOptions,
  streams: Streams,
): Promise<void> {
  const { path, watches, seconds } = options;
  const first = watches ? undefined : await compile(path);
  // Repair is on for an emulated panel too, so that the totals are those of a real one.
  const screen = await openScreen(choice, streams, {
    repair: true,
    path: options.hardwarePath,
    isLive: watches,
    // An outage of the bus heals by itself, and is no fault of the app's.
    onError: (error) => (isOutage(error) ? complain(`dotglass: ${messageOf(error)}\n`) : host.report(error)),
  });
  const complain = (text: string): void =>
    streams.stdout.isTTY ? screen.print(text) : void streams.stderr.write(text);

  let quit = (): void => {};
  let failure: string | undefined;
  const stopped = new Promise<void>((settle) => (quit = settle));
  let lastError = '';
  const onError = (message: string): void => {
    if (!watches) {
      failure ??= message;
      return quit();
    }
    if (message !== lastError) complain(`${message.replace(/[^\P{Cc}\n]/gu, ' ')}\n`);
    lastError = message;
  };
  const input = new ManualInput();
  const host: Host = new Host(screen.display, input, {
    onError,
    onClose: (): void => (watches ? undefined : quit()),
  });

  let saves = 0;
  const reload = async (): Promise<void> => {
    const save = ++saves;
    lastError = '';
    try {
      const program = await compile(path);
      if (save !== saves) return;
      watcher.isWide = false;
      watcher.add(program.files);
      if (save > 1) complain(`Reloaded ${path}\n`);
      await host.start(program);
    } catch (error) {
      if (save !== saves) return;
      watcher.isWide = true;
      if (error instanceof CompileError) watcher.add([error.file]);
      onError(messageOf(error));
    }
  };
  const watcher = new Watcher(() => void reload());

  process.once('SIGINT', quit).once('SIGTERM', quit);
  const restores = [
    catchStrays((error) => host.report(error)),
    divertConsole((text) => screen.print(text), complain),
  ];
  const sources: (InputSource & { close(): unknown })[] = [];
  try {
    sources.push(...(await openHardwareInput(choice.hardware, screen.bus)));
    if (screen.live && process.stdin.isTTY) {
      sources.push(keyboard(process.stdin, quit));
      screen.say('Arrows, Enter and Esc; "," and "." turn the encoder; q quits.');
    }
    for (const source of sources) source.listen((heard) => input.send(heard));
    if (watches) watcher.add([resolve(path)]);
    const starting = first ? host.start(first) : reload();
    if (!screen.live) await host.settle(starting);
    const limit = seconds ?? (screen.live ? undefined : UNWATCHED_SECONDS);
    // Nothing else need keep the process alive: a real panel has no terminal, and an app may have no timer.
    const keepAlive = setInterval(() => {}, 60_000);
    restores.push(() => clearInterval(keepAlive));
    await Promise.race([stopped, ...(limit === undefined ? [] : [screen.wait(limit * 1000)])]);
  } finally {
    saves++;
    watcher.close();
    await Promise.all(sources.map((source) => source.close()));
    await host.stop();
    for (const restore of restores) restore();
    process.off('SIGINT', quit).off('SIGTERM', quit);
    await screen.close();
  }
  if (failure !== undefined) throw new Error(failure);
}
