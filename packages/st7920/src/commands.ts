// The basic set.
export const CLEAR = 0x01;
export const HOME = 0x02;
export const ENTRY_MODE = 0x04;
export const DISPLAY_CONTROL = 0x08;
export const SHIFT = 0x10;
export const SET_CGRAM_ADDRESS = 0x40;
export const SET_DDRAM_ADDRESS = 0x80;

// Both sets.
export const FUNCTION_SET = 0x20;
export const EIGHT_BIT = 0x10;
export const EXTENDED = 0x04;
export const GRAPHICS = 0x02;
export const TWO_PAGES = 0x01;

/** As nibbles, three function sets for 8 bits and one for 4. They leave a chip in step at 4 bits, whatever it was before. */
export const TO_FOUR_BITS = [0x33, 0x32] as const;

// The extended set. Sleep, pages, dot shift and icon RAM are the NHD-12864EZ's own.
export const STANDBY = 0x01;
export const START_ROW_ENABLE = 0x02;
export const REVERSE_LINE = 0x04;
export const SLEEP_AND_PAGE = 0x08;
export const DOT_SHIFT = 0x10;
export const SET_START_ROW_OR_ICON = 0x40;
export const SET_GDRAM_ADDRESS = 0x80;

export const STATUS_BUSY = 0x80;

export const CLEAR_MICROS = 10_000;
export const HOME_MICROS = 2500;

/** GDRAM has 64 rows of 16 words, and the chip scans 32 of them. */
export const RAM_ROWS = 64;
export const ROW_WORDS = 16;
export const SCAN_LINES = 32;
