import type { Batch } from '@dotglass/core/driver';

export const SET_CURSOR_POINTER = 0x21;
/** The datasheet's "23H" is a misprint: its own bit pattern says 22. */
export const SET_OFFSET_REGISTER = 0x22;
export const SET_ADDRESS_POINTER = 0x24;
export const SET_TEXT_HOME = 0x40;
export const SET_TEXT_AREA = 0x41;
export const SET_GRAPHIC_HOME = 0x42;
export const SET_GRAPHIC_AREA = 0x43;
export const MODE_SET = 0x80;
export const DISPLAY_MODE = 0x90;
export const CURSOR_PATTERN = 0xa0;
export const AUTO_WRITE = 0xb0;
export const AUTO_READ = 0xb1;
export const AUTO_RESET = 0xb2;
export const WRITE_AND_INCREMENT = 0xc0;
export const WRITE_AND_DECREMENT = 0xc2;
export const WRITE_AND_STAY = 0xc4;
export const SCREEN_PEEK = 0xe0;
export const SCREEN_COPY = 0xe8;
export const BIT_RESET = 0xf0;
export const BIT_SET = 0xf8;

export const STATUS_READY = 0x03;
export const STATUS_AUTO_READ = 0x04;
export const STATUS_AUTO_WRITE = 0x08;
export const STATUS_OPERATING = 0x20;
export const STATUS_ERROR = 0x40;
export const STATUS_BLINK = 0x80;

/** Sends a command with its two operand bytes, which go first, low byte first. */
export function sendWord(batch: Batch, opcode: number, word: number): void {
  batch.data(word);
  batch.data(word >> 8);
  batch.command(opcode);
}
