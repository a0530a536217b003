// Pictures in C source and other formats that the samples lack. The C ones all hold this.
export const ICON = '#....... ###.....';

export const C_IMAGES = {
  Marlin:
    '#define CUSTOM_BOOTSCREEN_BMPWIDTH 8\nconst unsigned char custom_start_bmp[] PROGMEM = {\nB10000000,\nB11100000\n};\nconst unsigned char custom_start_bmp_rle[1] = { 1 };',
  "Marlin's status logo":
    '#define STATUS_LOGO_WIDTH 8\n#if HOTENDS < 2\n#endif\nconst unsigned char status_logo_bmp[] = { 128, 0xE0u };',
  'Marlin with no width': 'const unsigned char custom_start_bmp[] = {\n0b10000000,\n0b11100000\n};',
  image2cpp:
    "// 'a', 8x2px\nconst unsigned char a [] PROGMEM = {\n0x80, 0xe0\n};\nconst int n = 1;\nconst unsigned char* all[1] = { a };",
  'XBM in binary':
    '#define a_width 8\n#define a_height 2\nstatic char a_bits[] = { 0b00000001, 0b00000111 };',
};

export const SVG =
  '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 4"><path fill="currentColor" d="M0 0h2v2h4v2H0z"/></svg>';

const le16 = (...values) => [...Buffer.from(Uint16Array.from(values).buffer)];

/** A GIF's frame, in which 1 is black. Clearing the table before each pixel keeps every code at 8 bits. */
export function gifFrame(x, y, width, pixels, interlaced = false) {
  const codes = [...pixels.flatMap((pixel) => [128, pixel]), 129];
  return [
    0x2c,
    ...le16(x, y, width, pixels.length / width),
    interlaced ? 0x40 : 0,
    7,
    codes.length,
    ...codes,
    0,
  ];
}

export const gifOf = (width, height, ...blocks) =>
  Buffer.from([
    ...Buffer.from('GIF89a'),
    ...le16(width, height),
    0x80,
    0,
    0,
    255,
    255,
    255,
    0,
    0,
    0,
    ...blocks.flat(),
    0x3b,
  ]);
