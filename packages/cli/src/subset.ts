import { UsageError } from './command.js';

const NAMED: Readonly<Record<string, string | undefined>> = {
  ascii: '20-7e',
  latin1: '20-7e,a0-ff',
  digits: '20,2b-3a',
};

/** The code points of a list such as `ascii,b0,U+2190-U+2193`. */
export function parseRanges(list: string): number[] {
  return list.split(',').flatMap((item): number[] => {
    const name = item.trim().toLowerCase();
    if (Object.hasOwn(NAMED, name)) return parseRanges(NAMED[name]!);
    const match = /^(?:u\+|0x)?([0-9a-f]{1,6})(?:-(?:u\+|0x)?([0-9a-f]{1,6}))?$/.exec(name);
    const [first, last] = [match?.[1], match?.[2] ?? match?.[1]].map((hex) => parseInt(hex ?? '', 16));
    if (!(first <= last && last <= 0x10ffff))
      throw new UsageError(
        `--range takes ${Object.keys(NAMED).join(', ')} or hex ranges such as 20-7e, not "${item}".`,
      );
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}
