import { Bitmap, Display } from '@dotglass/core';
import { seededRandom, VirtualPanel } from '@dotglass/simulator';
import { describe, expect, test } from 'vitest';
import { findModule } from '../src/modules/index.js';

// Each model lists what can be sent from a state, as [kinds of byte, next place, the cell that it corrects].
// "c" is a command byte and "d" a data byte. Nothing here knows how the planners work.
const pairs = (rows, columns) => rows.flatMap((row) => columns.map((column) => [row, column]));

function paged({ columns, columnBytes, next }) {
  return {
    cells: pairs([0, 1, 2], columns),
    dot: ([page, column], bit) => [column, page * 8 + bit],
    moves: ([page, column]) => [
      ...[0, 1, 2].map((other) => ['c', [other, column]]),
      ...columns.map((other) => [columnBytes, [page, other]]),
      ...(column < 128 ? [['d', [page, next(column)], [page, column]]] : []),
    ],
  };
}

const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

const models = {
  'ks0108-64x64': {
    ...paged({
      columns: [...range(0, 6), 61, 62, 63],
      columnBytes: 'c',
      next: (column) => (column + 1) % 64,
    }),
    place: ({ chips: [{ page, column }] }) => [page, column],
  },
  st7565: {
    ...paged({ columns: range(10, 22), columnBytes: 'cc', next: (column) => column + 1 }),
    place: ({ registers: { page, column } }) => [page, column],
  },
  'st7920-256x32': {
    cells: pairs([0, 1], range(0, 16)),
    dot: ([row, word], bit) => [word * 16 + bit, row],
    place: ({ registers: { address } }) => [address >> 4, address & 15],
    moves: ([row, word]) => [
      ...pairs([0, 1], range(0, 16)).map((place) => ['cc', place]),
      ['dd', [row, (word + 1) % 16], [row, word]],
    ],
  },
  t6963c: {
    overrides: { tileCache: false },
    endsWith: 'c',
    cells: range(4, 30).map((address) => [address]),
    dot: ([address], bit) => [(address % 16) * 8 + bit, address >> 4],
    place: ({ registers: { address } }) => [address, 0],
    finished: ([, auto]) => !auto,
    // An auto-write run starts with its address.
    moves: ([address, auto], bitsToFlip) =>
      auto
        ? [
            ['c', [address, 0]],
            ['d', [address + 1, 1], [address]],
          ]
        : [
            ...range(4, 30).map((other) => ['ddc', [other, 0]]),
            ...range(4, 30).map((other) => ['ddcc', [other, 1]]),
            ['dc', [address + 1, 0], [address]],
            ['c'.repeat(bitsToFlip([address])), [address, 0], [address]],
          ],
  },
};

/** Dijkstra's search over the address counters, the kind of the last byte, and the cells still wrong. */
function leastCost(model, start, changes, switchCost) {
  const names = [...changes.keys()];
  const queues = [[[start, model.endsWith ?? 'd', (1 << names.length) - 1]]];
  const seen = new Set();
  for (let cost = 0; ; cost++) {
    for (const [place, last, wrong] of queues[cost] ?? []) {
      if (wrong === 0 && (model.finished?.(place) ?? true)) return cost;
      if (seen.has(`${place} ${last} ${wrong}`)) continue;
      seen.add(`${place} ${last} ${wrong}`);
      for (const [kinds, next, cell] of model.moves(place, (at) => changes.get(String(at)) ?? 1)) {
        const switches = [...kinds].filter((kind, index) => kind !== (kinds[index - 1] ?? last)).length;
        const index = names.indexOf(String(cell));
        (queues[cost + kinds.length + switches * switchCost] ??= []).push([
          next,
          kinds.at(-1),
          index < 0 ? wrong : wrong & ~(1 << index),
        ]);
      }
    }
  }
}

describe.each(Object.entries(models))('%s', (id, model) => {
  test.each([0, 2])(
    'with a switch costing %i writes, small plans cost what an exhaustive search finds',
    async (switchMicros) => {
      const { module, emulate } = findModule(id, model.overrides);
      const panel = new VirtualPanel(emulate, { costs: { writeMicros: 1, switchMicros, selectMicros: 0 } });
      const display = await Display.open({ module, bus: panel, scroll: false, autoFlush: false });
      const random = seededRandom(7);
      const below = (count) => Math.floor(random() * count);
      const frame = new Bitmap(module.width, module.height);
      for (let round = 0; round < (process.env.DOTGLASS_LONG ? 60 : 12); round++) {
        const changes = new Map();
        for (let left = 1 + below(6); left > 0; left--) {
          const cell = model.cells[below(model.cells.length)];
          if (changes.has(String(cell))) continue;
          changes.set(String(cell), 1 + below(3));
          for (const bit of range(0, changes.get(String(cell))))
            frame.set(...model.dot(cell, bit), !frame.get(...model.dot(cell, bit)));
        }
        const start = model.place(panel.chip);
        const { busMicros } = await display.show(frame);
        expect(panel.glass()).toShow(frame);
        // The first round only brings the counters into the modelled part of RAM.
        if (round > 0)
          expect(busMicros, `round ${round}`).toBe(leastCost(model, start, changes, switchMicros));
      }
    },
  );
});
