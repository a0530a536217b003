import { Bitmap } from '@dotglass/core';

/** Lines in each second, past which a loop that logs would drown the page. */
const MOST_LINES = 200;
const MOST_CHARACTERS = 20_000;

function show(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Error || value instanceof Bitmap)
    return String(value);
  try {
    return JSON.stringify(value);
  } catch {
    return `[${value.constructor?.name ?? 'object'}]`;
  }
}

/** Passes on what the user's code prints. */
export function relayConsole(onLine: (text: string) => void): void {
  let [second, lines] = [0, 0];
  const print = (...values: unknown[]): void => {
    const now = Math.floor(performance.now() / 1000);
    lines = now === second ? lines + 1 : 1;
    second = now;
    if (lines <= MOST_LINES) onLine(values.map(show).join(' ').slice(0, MOST_CHARACTERS));
    if (lines === MOST_LINES) onLine('(More was printed than can be shown.)');
  };
  Object.assign(console, { log: print, info: print, warn: print, error: print, debug: print, table: print });
}
