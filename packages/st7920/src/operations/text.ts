import { Bitmap, check, DotglassError } from '@dotglass/core';
import type { Batch } from '@dotglass/core/driver';
import { CLEAR, CLEAR_MICROS, ENTRY_MODE, HOME, HOME_MICROS, SHIFT } from '../commands.js';
import { BLANK } from '../text-memory.js';
import { encodeText, FIRST_GLYPH, isFullWidth } from './encode.js';
import { checkDirection, type Parts } from './parts.js';
import type { St7920Cell, St7920Cursor, St7920Operations } from './types.js';

type TextOperations = Omit<
  St7920Operations,
  'setReverseLine' | 'setStartRow' | 'setStandby' | 'readStatus' | 'readRam' | 'ez'
>;

const checkPicture = check.that<Bitmap>(
  'a Bitmap of at most 16x16',
  (value) => value instanceof Bitmap && value.width <= 16 && value.height <= 16,
);
const checkEntryMode = check.record<{ direction: 'left' | 'right'; shift: boolean }>({
  direction: checkDirection,
  shift: check.flag,
});

/** The words that some bytes make over old ones. A full-width character that is half covered becomes a space. */
function merged(old: Uint16Array, offset: number, bytes: readonly number[]): number[] {
  return Array.from({ length: Math.ceil((offset + bytes.length) / 2) }, (_, index) => {
    const kept = isFullWidth(old[index]) ? BLANK : old[index];
    return ((bytes[2 * index - offset] ?? kept >> 8) << 8) | (bytes[2 * index + 1 - offset] ?? kept & 0xff);
  });
}

export function createTextOperations({ profile, registers, text: memory, run }: Parts): TextOperations {
  const textSize = { columns: profile.width / 8, rows: profile.height / 16 };
  const cellChecks = {
    column: check.integer(0, textSize.columns - 1),
    row: check.integer(0, textSize.rows - 1),
  };
  const checkCell = check.record<St7920Cell>(cellChecks);
  const checkCursor = check.optional(
    check.record<Required<St7920Cursor>>(
      { ...cellChecks, underline: check.flag, blink: check.flag },
      { underline: true, blink: false },
    ),
  );
  // Rows 2 and 3 of a folded glass are the right-hand halves of lines 0 and 1.
  const addressOf = ({ column, row }: St7920Cell): number =>
    (row % 2) * 16 + (row >> 1) * (profile.width / 16) + (column >> 1);
  /** Glyphs that were never defined would show the noise of power-on. */
  const prepareGlyphs = (batch: Batch, words: readonly number[]): void => {
    if (words.some((word) => word < 0x100)) memory.write(batch, 'glyphs', 0, []);
  };
  const goHome = (batch: Batch, code: number, micros: number): void => {
    registers.basic(batch, code);
    batch.wait(micros);
    // If this is lost, repair may not send it again.
    if (memory.shifts.some(Boolean)) batch.unrepeatable = true;
    memory.shifts.fill(0);
    memory.cursorAddress = 0;
  };

  return {
    textSize,
    home: () => run((batch) => goHome(batch, HOME, HOME_MICROS)),
    clearText: () =>
      run((batch) => {
        goHome(batch, CLEAR, CLEAR_MICROS);
        memory.words.text.fill(BLANK);
      }),

    async writeText(at, text): Promise<void> {
      const cell = checkCell(at, 'at');
      const bytes = encodeText(check.string(text, 'The text'), cell.column, profile.rom);
      if (cell.column + bytes.length > textSize.columns) {
        throw new DotglassError(
          'bad-value',
          `The text takes ${bytes.length} columns, and ${textSize.columns - cell.column} are left in the row.`,
        );
      }
      await run((batch) => {
        const words = bytes.length
          ? merged(memory.words.text.subarray(addressOf(cell)), cell.column % 2, bytes)
          : [];
        prepareGlyphs(batch, words);
        memory.write(batch, 'text', addressOf(cell), words);
      });
    },

    async defineGlyph(slot, picture): Promise<string> {
      check.integer(0, 3)(slot, 'The slot');
      const { data, stride, height } = checkPicture(picture, 'The picture');
      const words = Array.from({ length: 16 }, (_, y) =>
        y < height ? (data[y * stride] << 8) | (stride > 1 ? data[y * stride + 1] : 0) : 0,
      );
      await run((batch) => memory.write(batch, 'glyphs', slot * 16, words));
      return String.fromCodePoint(FIRST_GLYPH + slot);
    },

    async setCursor(given): Promise<void> {
      const cursor = checkCursor(given, 'cursor');
      await run((batch) => {
        if (cursor) memory.cursorAddress = addressOf(cursor);
        Object.assign(registers, {
          cursor: cursor?.underline ?? false,
          blink: cursor?.blink ?? false,
        }).sendDisplayControl(batch);
      });
    },

    async moveCursor(direction): Promise<void> {
      const right = checkDirection(direction, 'The direction') === 'right';
      await run((batch) => {
        memory.address(batch, 'text', memory.cursorAddress);
        registers.basic(batch, SHIFT | (right ? 4 : 0));
        memory.cursorAddress = (memory.cursorAddress + (right ? 1 : -1)) & 63;
      });
    },

    async shiftText(direction): Promise<void> {
      const right = checkDirection(direction, 'The direction') === 'right';
      await run((batch) => {
        registers.basic(batch, SHIFT | 8 | (right ? 4 : 0));
        memory.noteShift(batch, right ? -16 : 16);
      });
    },

    async setEntryMode(mode): Promise<void> {
      const { direction, shift } = checkEntryMode(mode, 'mode');
      await run(() => (memory.entryMode = ENTRY_MODE | (direction === 'right' ? 2 : 0) | Number(shift)));
    },

    async type(text): Promise<void> {
      const bytes = encodeText(check.string(text, 'The text'), 0, profile.rom);
      const words = merged(new Uint16Array(bytes.length).fill(BLANK), 0, bytes);
      await run((batch) => {
        prepareGlyphs(batch, words);
        memory.type(batch, words);
      });
    },
  };
}
