// Packs the default font's sheets into a source file of core.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.js';

const core = join(root, 'packages/core');
const ROWS = 8;

const glyphs = ['latin', 'greek', 'cyrillic', 'signs'].flatMap((name) => {
  const blocks = readFileSync(join(core, `font/${name}.txt`), 'utf8')
    .trim()
    .split('\n\n');
  return blocks.flatMap((block) => {
    const [names, ...rows] = block.split('\n').map((line) => line.replaceAll('◌', '').trim().split(/ +/));
    return names.map((character, index) => ({
      character,
      rows: rows.slice(0, ROWS).map((row) => row[index]),
    }));
  });
});
glyphs.sort((a, b) => a.character.charCodeAt(0) - b.character.charCodeAt(0));

const codes = glyphs.map(({ character }) => character.charCodeAt(0));
const steps = codes.map((code, index) => code - (codes[index - 1] ?? 0));
const digit = (row: string): string =>
  parseInt(row.replaceAll('#', '1').replaceAll('.', '0'), 2).toString(32);
const digits = glyphs.flatMap(({ rows }) => rows.map(digit)).join('');
const lines = digits.match(/.{1,96}/g)!.map((line) => `'${line}'`);

writeFileSync(
  join(core, 'src/text/default-glyphs.ts'),
  `// Made by "npm run font" from the sheets in ../../font.

/** Each glyph's code point, less the one before. */
export const STEPS: readonly number[] = [${steps.join(', ')}];

/** Eight rows for each glyph, with a row's five dots as a digit in base 32. */
export const ROWS: string = ${lines.join(' + ')};
`,
);
