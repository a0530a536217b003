import { Line } from './port.js';
import type { Signal } from './protocol.js';

/** The reset pin, under a module's name for it. */
export function resetSignal(name: string): Signal {
  return { name, bit: Line.reset, aliases: ['reset', 'res', 'rst', 'xreset'], tied: 1 };
}

/** What modules call the line that tells commands from data. */
export const REGISTER_NAMES: readonly string[] = ['a0', 'rs', 'dc', 'cd', 'di', 'dnc'];

/** A name without what varies: letter case, punctuation, and a prefix such as "LCD". */
function plain(name: string): string {
  return name
    .toLowerCase()
    .replace(/^(g?lcd|oled|disp(lay)?|spi\d?|i2c\d?)[ _.-]/, '')
    .replace(/[^a-z\d]/g, '');
}

/** Whether a name, with or without a mark for "active low", is one of a signal's. */
export function isNameOf({ name, aliases = [] }: Signal, given: string): boolean {
  const known = [name, ...aliases].map(plain);
  const word = plain(given);
  return [word, word.replace(/^n/, ''), word.replace(/[nb]$/, '')].some((each) => known.includes(each));
}
