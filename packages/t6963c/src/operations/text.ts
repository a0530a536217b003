import { Bitmap, check, DotglassError } from '@dotglass/core';
import type { DriverContext } from '@dotglass/core/driver';
import type { Memory } from '../planner/memory.js';
import type { MemoryMap, T6963cProfile } from '../profile.js';
import type { Registers } from '../registers.js';
import { encodeText, FIRST_GLYPH } from './encode.js';
import type { TextLayer } from './text-layer.js';
import type { T6963cAttribute, T6963cCell, T6963cCursor, T6963cTextOperations } from './types.js';

const STYLES = { normal: 0b000, reverse: 0b101, hidden: 0b011 };
const BLINK = 0b1000;
const MOST_COLUMNS = 80;

const checkAttribute = check.record<Required<T6963cAttribute>>(
  { style: check.oneOf('normal', 'reverse', 'hidden'), blink: check.flag },
  { style: 'normal', blink: false },
);
const checkLayers = check.record<{ text: boolean; graphics: boolean }>({
  text: check.flag,
  graphics: check.flag,
});

export function createTextOperations(
  { dotsPerByte }: T6963cProfile,
  map: MemoryMap,
  { wanted }: Memory,
  registers: Registers,
  layer: TextLayer,
  { run }: DriverContext,
): T6963cTextOperations {
  const cellChecks = { column: check.integer(0, MOST_COLUMNS - 1), row: check.integer(0, map.textRows - 1) };
  const checkCell = check.record<T6963cCell>(cellChecks);
  const checkCursor = check.optional(
    check.record<Required<T6963cCursor>>(
      { ...cellChecks, lines: check.integer(1, 8), blink: check.flag },
      { lines: 1, blink: false },
    ),
  );
  const checkPicture = check.that<Bitmap>(
    `a Bitmap of at most ${dotsPerByte}x8`,
    (value) => value instanceof Bitmap && value.width <= dotsPerByte && value.height <= 8,
  );

  /** What depends on earlier operations is checked in `verify`, when the turn has come and before anything changes. */
  const update = async (change: () => unknown, verify?: () => void): Promise<void> => {
    await run((batch) => {
      verify?.();
      layer.update(batch, change);
    });
  };
  const requireCells = (column: number, count: number): void => {
    if (column + count <= layer.columns) return;
    throw new DotglassError(
      'bad-value',
      `${count} cells from column ${column} do not fit a row of ${layer.columns}.`,
    );
  };
  const clear = (): unknown => wanted.fill(0, map.textStart, map.glyphStart);

  return {
    textSize: { columns: map.stride, rows: map.textRows },
    clearText: () => update(clear),
    releaseText: async () => void (await run((batch) => layer.release(batch))),

    async writeText(at, text): Promise<void> {
      const { column, row } = checkCell(at, 'at');
      const codes = encodeText(check.string(text, 'The text'));
      await update(
        () => wanted.set(codes, layer.addressOf('code', column, row)),
        () => requireCells(column, codes.length),
      );
    },

    async setTextMode(mode): Promise<void> {
      check.oneOf('or', 'xor', 'and', 'attribute')(mode, 'The mode');
      await update(
        () => (registers.combine = mode),
        () => layer.requireRoom(mode === 'attribute' ? 2 : 1),
      );
    },

    async setAttributes(at, count, attribute): Promise<void> {
      const { column, row } = checkCell(at, 'at');
      const { style, blink } = checkAttribute(attribute, 'attribute');
      const bytes = new Uint8Array(check.integer(1, MOST_COLUMNS)(count, 'The count')).fill(
        STYLES[style] | (blink ? BLINK : 0),
      );
      const verify = (): void => {
        requireCells(column, count);
        layer.requireRoom(2);
      };
      await update(() => wanted.set(bytes, layer.addressOf('attribute', column, row)), verify);
    },

    async defineGlyph(code, picture): Promise<string> {
      check.integer(0, 255)(code, 'The code');
      const { data } = checkPicture(picture, 'The picture');
      const rows = Array.from({ length: 8 }, (_, y) => (data[y] ?? 0) >> (8 - dotsPerByte));
      await update(() => wanted.set(rows, map.glyphStart + 8 * code));
      return String.fromCodePoint(FIRST_GLYPH + code);
    },

    async setGlyphSource(source): Promise<void> {
      const external = check.oneOf('rom', 'ram')(source, 'The source') === 'ram';
      await update(() => (registers.externalGlyphs = external));
    },

    async setCursor(given): Promise<void> {
      const cursor = checkCursor(given, 'cursor');
      const change = (): void => {
        layer.cursor = cursor;
        if (cursor) Object.assign(registers, { cursorLines: cursor.lines, blink: cursor.blink });
      };
      await update(change, () => requireCells(cursor?.column ?? 0, 1));
    },

    async setTextColumns(columns): Promise<void> {
      check.integer(map.stride, MOST_COLUMNS)(columns, 'The columns');
      const change = (): void => {
        Object.assign(layer, { columns, scroll: 0, cursor: undefined });
        clear();
      };
      await update(change, () => layer.requireRoom(registers.combine === 'attribute' ? 2 : 1, columns));
    },

    async scrollText(column): Promise<void> {
      await update(
        () => (layer.scroll = column),
        () => void check.integer(0, layer.columns - map.stride)(column, 'The column'),
      );
    },

    async setLayers(given): Promise<void> {
      const layers = checkLayers(given, 'layers');
      await update(() => Object.assign(registers, layers));
    },
  };
}
