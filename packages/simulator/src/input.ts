import type { Input, InputSource } from '@dotglass/core';

/** Input that a program or a test makes itself. */
export class ManualInput implements InputSource {
  private readonly listeners = new Set<(input: Input) => void>();

  listen(listener: (input: Input) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Gives inputs to every listener, in order. */
  send(...inputs: Input[]): void {
    for (const input of inputs) for (const listener of [...this.listeners]) listener(input);
  }
}

/** What is used of a stream such as `process.stdin`. */
export interface TerminalInput {
  setRawMode?(raw: boolean): unknown;
  on(event: 'data', listener: (chunk: { toString(): string }) => void): unknown;
  off(event: 'data', listener: (chunk: { toString(): string }) => void): unknown;
  pause(): unknown;
}

const ESCAPE = '\x1b';

/** Keys by what follows the escape character, if they have one. Terminals send arrows in two ways. */
const KEYS: Readonly<Record<string, Input | undefined>> = {
  ...{ '[A': 'up', '[B': 'down', '[C': 'right', '[D': 'left', OA: 'up', OB: 'down', OC: 'right', OD: 'left' },
  ...{ '.': 'next', ',': 'previous', '\t': 'next', '[Z': 'previous' },
  ...{ '\r': 'select', '\n': 'select', ' ': 'select', '': 'back', '\x7f': 'back', '\b': 'back' },
};

const KEY = new RegExp(`${ESCAPE}(?:\\[[0-9;]*[@-~]|O.)?|.`, 'gs');

/**
 * Reads a terminal's keys: arrows, Enter or Space to select, Escape or Backspace to go back, and "," and
 * "." for an encoder. Raw mode takes Ctrl-C away from the terminal, so that and "q" call `onQuit`.
 */
export function keyboard(terminal: TerminalInput, onQuit: () => void): InputSource & { close(): void } {
  const source = new ManualInput();
  const onData = (chunk: { toString(): string }): void => {
    for (const [key] of chunk.toString().matchAll(KEY)) {
      const input = KEYS[key.replace(ESCAPE, '')];
      if (input) source.send(input);
      else if (key === '\x03' || key === 'q') onQuit();
    }
  };
  terminal.setRawMode?.(true);
  terminal.on('data', onData);
  return {
    listen: (listener) => source.listen(listener),
    close(): void {
      terminal.off('data', onData);
      terminal.setRawMode?.(false);
      terminal.pause();
    },
  };
}
