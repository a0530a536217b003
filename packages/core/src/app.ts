import type { Display } from './display/display.js';
import type { InputSource } from './input.js';

/** What an app is given. */
export interface AppContext {
  readonly display: Display;
  readonly input: InputSource;
}

/**
 * The default export of an app: the same for `dotglass run`, the playground, a test and a real panel. It may be
 * async, and may return a function that cleans up.
 */
export type App = (context: AppContext) => void | (() => unknown) | Promise<void | (() => unknown)>;
