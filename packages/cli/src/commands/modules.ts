import { listModules, namedModules } from '../modules/index.js';
import type { Command } from '../command.js';
import { loadPlugins, pluginFlag } from '../plugins.js';

export const modules: Command = {
  usage: 'dotglass modules',
  summary: 'Lists the modules.',
  operands: [0, 0],
  flags: { json: 'Prints JSON, for programs.', all: "Adds each chip's generic profile.", ...pluginFlag },
  async run(args, { stdout }): Promise<void> {
    const rows = (args.has('all') ? listModules : namedModules)(await loadPlugins(args)).map(
      ({ module: { id, part, chip, width, height, wirings } }) => ({
        id,
        part,
        chip,
        width,
        height,
        wirings: wirings.map(({ name }) => name),
      }),
    );
    if (args.has('json')) return void stdout.write(`${JSON.stringify(rows, null, 2)}\n`);
    const table = [
      ['id', 'part', 'chip', 'size', 'wiring'],
      ...rows.map((row) => [
        row.id,
        row.part,
        row.chip,
        `${row.width}x${row.height}`,
        row.wirings.join(', '),
      ]),
    ];
    const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
    for (const row of table)
      stdout.write(
        `${row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd()}\n`,
      );
    stdout.write('\nFor other panels, give a chip and a size, such as --module t6963c-240x128.\n');
  },
};
