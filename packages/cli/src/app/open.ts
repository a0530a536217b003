import { fileURLToPath } from 'node:url';
import {
  type App,
  type Bitmap,
  Display,
  DotglassError,
  type Fonts,
  type Input,
  render,
  Text,
} from '@dotglass/core';
import { ManualClock, ManualInput, VirtualPanel } from '@dotglass/simulator';
import { type Choice, findModule } from '../modules/index.js';
import { compile, messageOf, type Program } from './compile.js';
import { Host } from './host.js';

/** How an app is opened for a test. */
export interface AppOptions {
  /** An id or a part number, or a module with its emulator. Default: `'nhd-c12864a1z'`. */
  readonly module?: string | Choice;
  /** Hears of each picture, and the virtual time at which it came. */
  readonly onFrame?: (picture: Bitmap, millis: number) => void;
}

/** An app on an emulated panel, in virtual time. Its errors reject the call in which they happen. */
export interface OpenedApp {
  readonly display: Display;
  /** Gives each input, and lets half a second pass after it. */
  press(...inputs: Input[]): Promise<void>;
  wait(millis: number): Promise<void>;
  glass(): Bitmap;
  /** Whether this text is anywhere on the glass, plain or inverse. */
  shows(text: string, font?: Fonts): boolean;
  close(): Promise<void>;
}

export const DEFAULT_MODULE = 'nhd-c12864a1z';
export const KEY_MILLIS = 500;

function holds(glass: Bitmap, part: Bitmap): boolean {
  const matches = (left: number, top: number): boolean => {
    const isInverse = glass.get(left, top) !== part.get(0, 0);
    for (let y = 0; y < part.height; y++) {
      for (let x = 0; x < part.width; x++)
        if ((glass.get(left + x, top + y) !== part.get(x, y)) !== isInverse) return false;
    }
    return true;
  };
  for (let top = 0; top + part.height <= glass.height; top++) {
    for (let left = 0; left + part.width <= glass.width; left++) if (matches(left, top)) return true;
  }
  return false;
}

async function programOf(app: string | URL | App): Promise<Program> {
  if (typeof app === 'function') return { files: [], load: async () => app, explain: messageOf };
  return compile(app instanceof URL ? fileURLToPath(app) : app);
}

/** Starts an app, or the file that holds one, and lets half a second of virtual time pass. */
export async function openApp(app: string | URL | App, options: AppOptions = {}): Promise<OpenedApp> {
  const { module: chosen = DEFAULT_MODULE, onFrame } = options;
  const { module, emulate } = typeof chosen === 'string' ? findModule(chosen) : chosen;
  const program = await programOf(app);
  const [bus, clock, input] = [new VirtualPanel(emulate), new ManualClock(), new ManualInput()];
  const errors: string[] = [];
  const display = await Display.open({
    module,
    bus,
    clock,
    onFlush: () => onFrame?.(bus.glass(), clock.now()),
    onError: (error) => host.report(error),
  });
  const host: Host = new Host(display, input, {
    onError: (message): number => errors.push(message),
    onClose(): void {},
  });
  const wait = async (millis: number): Promise<void> => {
    await clock.advance(millis);
    await display.flush().catch((error) => host.report(error));
    if (errors.length > 0) throw new DotglassError('bad-value', errors.splice(0)[0]);
  };

  await host.settle(host.start(program));
  await wait(KEY_MILLIS);
  return {
    display,
    wait,
    async press(...inputs): Promise<void> {
      for (const each of inputs) {
        input.send(each);
        await wait(KEY_MILLIS);
      }
    },
    glass: () => bus.glass(),
    shows: (text, font) => holds(bus.glass(), render(new Text({ text, font }))),
    async close(): Promise<void> {
      await host.stop();
      await display.close();
    },
  };
}
