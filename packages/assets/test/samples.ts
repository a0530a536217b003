import { crc32, deflateSync } from 'node:zlib';
import jpeg from 'jpeg-js';
import { GifWriter } from 'omggif';
import * as opentype from 'opentype.js/dist/opentype.mjs';

// Files of every format, written here from their specifications, that all hold this picture.
export const PICTURE = `
  ##########.
  #.........#
  ######.....
  #......#...
  #.......##.
`;
const rows = PICTURE.trim()
  .split(/\s+/)
  .map((row) => [...row].map((dot) => dot === '#'));
const [width, height] = [rows[0].length, rows.length];

const be32 = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
const le32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const le16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const pad = (bytes, multiple) => join(bytes, Buffer.alloc(-bytes.length & (multiple - 1)));

function packBits(values, depth) {
  const bits = values.map((value) => value.toString(2).padStart(depth, '0')).join('');
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

export function chunk(type, data) {
  return join(be32(data.length), type, data, be32(crc32(join(type, data))));
}

/** With `clear`, the dark dots are opaque and the rest are transparent. */
export function png({ type, depth, interlaced = false, clear = false, size = [width, height], data }) {
  const white = 2 ** depth - 1;
  const samples = (dark) => {
    const [level, alpha] = [dark || (clear && type > 3) ? 0 : white, dark || !clear ? white : 0];
    return {
      0: [level],
      2: [level, level, level],
      3: [Number(dark)],
      4: [level, alpha],
      6: [level, level, level, alpha],
    }[type];
  };
  const pattern = ['16462646', '77777777', '56565656', '77777777', '36463646'];
  const lines = (interlaced ? [...'1234567'] : ['']).flatMap((pass) =>
    rows
      .map((row, y) => row.filter((_, x) => !pass || pattern[y][x % 8] === pass))
      .filter((row) => row.length)
      .map((row) => join(Buffer.of(0), packBits(row.flatMap(samples), depth))),
  );
  const key = type === 3 ? Buffer.of(0) : packBits(samples(false), 16);
  return join(
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', join(be32(...size), Buffer.of(depth, type, 0, 0, Number(interlaced)))),
    type === 3 ? [chunk('PLTE', Buffer.of(255, 255, 255, 0, 0, 0))] : [],
    clear && type < 4 ? [chunk('tRNS', key)] : [],
    chunk('IDAT', deflateSync(data ?? join(lines))),
    chunk('IEND', Buffer.alloc(0)),
  );
}

export function bmp({ bits, topDown = false, runs = false }) {
  const ordered = topDown ? rows : rows.toReversed();
  const pixels = runs
    ? join(
        ordered.map((row) =>
          Buffer.of(...row.flatMap((dark) => [1, dark ? 1 + (bits === 4) * 16 : 0]), 0, 0),
        ),
        Buffer.of(0, 1),
      )
    : join(
        ordered.map((row) =>
          pad(
            bits > 8
              ? Buffer.from(
                  row.flatMap((dark) =>
                    [255, 255, 255, 0].slice(0, bits / 8).map((byte) => (dark ? 0 : byte)),
                  ),
                )
              : packBits(row.map(Number), bits),
            4,
          ),
        ),
      );
  // White comes first, which a reader that ignores the palette gets wrong.
  const palette = bits > 8 ? Buffer.alloc(0) : le32(0xffffff, 0);
  const start = 54 + palette.length;
  return join(
    'BM',
    le32(start + pixels.length, 0, start, 40, width, topDown ? -height : height),
    le16(1, bits),
    le32(runs ? 8 / bits : 0, 0, 0, 0, 2, 0),
    palette,
    pixels,
  );
}

export function gif(more = () => {}) {
  const bytes = [];
  const writer = new GifWriter(bytes, width, height, { palette: [0xffffff, 0, 0x808080, 0] });
  writer.addFrame(0, 0, width, height, rows.flat().map(Number), { delay: 5 });
  more(writer);
  return Buffer.from(bytes.slice(0, writer.end()));
}

export function jpg(orientation = 1) {
  const { data } = jpeg.encode(
    { width, height, data: Buffer.from(rows.flat().flatMap((dark) => Array(4).fill(dark ? 0 : 255))) },
    100,
  );
  const exif = join('Exif\0\0II*\0', le32(8), le16(1, 0x112, 3), le32(1, orientation, 0));
  return join(data.subarray(0, 2), Buffer.of(0xff, 0xe1, 0, exif.length + 2), exif, data.subarray(2));
}

const levels = (dark, light, channels) =>
  rows.map((row) => row.flatMap((dot) => Array(channels).fill(dot ? dark : light)));
const ascii = (type, most, values) =>
  `P${type}\n# © a comment\n${width} ${height}\n${most}${values.map((row) => row.join(' ')).join('\n')}\n`;
const xbmBytes = rows.flatMap((row) => [
  ...packBits(row.map(Number).toReversed().toSpliced(0, 0, 0, 0, 0, 0, 0), 1).reverse(),
]);

export const textImages = {
  P1: ascii(1, '', levels(1, 0, 1)),
  P2: ascii(2, '15\n', levels(0, 15, 1)),
  P3: ascii(3, '1000\n', levels(0, 1000, 3)),
  XBM: `/* © {x} */\n#define f_width ${width}\n#define f_height ${height}\nstatic char f_bits[] = {\n${xbmBytes.map((byte) => `0x${byte.toString(16)}, // }\n`).join('')}};\n`,
};

export const images = {
  ...Object.fromEntries(Object.entries(textImages).map(([name, text]) => [name, Buffer.from(text)])),
  P4: join(
    `P4 ${width} ${height}\n`,
    levels(1, 0, 1).map((row) => packBits(row, 1)),
  ),
  'P4 with CRLF': join(
    `P4\r\n${width} ${height}\r\n`,
    levels(1, 0, 1).map((row) => packBits(row, 1)),
  ),
  P5: join(`P5 ${width} ${height} 255\n`, Buffer.from(levels(0, 255, 1).flat())),
  P6: join(`P6 ${width} ${height} 65535\n`, packBits(levels(0, 65535, 3).flat(), 16)),
  PNG: png({ type: 3, depth: 2, interlaced: true }),
  GIF: gif(),
  JPEG: jpg(),
  ...Object.fromEntries([1, 4, 8, 16, 24, 32].map((bits) => [`BMP of ${bits} bits`, bmp({ bits })])),
  'top-down BMP': bmp({ bits: 24, topDown: true }),
  'RLE8 BMP': bmp({ bits: 8, runs: true }),
  'RLE4 BMP': bmp({ bits: 4, runs: true }),
};

// In the fonts, the picture is the glyph for Ж.
const glyphRows = rows.map((row) => packBits(row.map(Number), 1));

export const bdf = (registry = 'KOI8', encoding = 'R', code = 0xf6) => `STARTFONT 2.1
FONT sample
FONTBOUNDINGBOX ${width} ${height} 0 0
STARTPROPERTIES 3
COPYRIGHT "© Café"
CHARSET_REGISTRY "${registry}"
CHARSET_ENCODING "${encoding}"
ENDPROPERTIES
CHARS 1
STARTCHAR one
ENCODING ${code}
DWIDTH 12 0
BBX ${width} ${height} 0 0
BITMAP
${glyphRows.map((row) => row.toString('hex').toUpperCase()).join('\n')}
ENDCHAR
ENDFONT
`;

/** With `swapped`, bits run lowest first within big-endian units of four bytes. */
function pcf(swapped) {
  const format = swapped ? 0x26 : 0x0e;
  const be16 = (...values) => le16(...values).swap16();
  const reverse = (byte) => parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2);
  const dots = join(glyphRows.map((row) => (swapped ? pad(row, 4).map(reverse).reverse() : pad(row, 4))));
  const tables = [
    [
      1,
      join(be32(1, 0), Buffer.of(1), be32(17), Buffer.alloc(3), be32(28), 'CHARSET_REGISTRY\0ISO10646\0\0\0'),
    ],
    [2, join(Buffer.alloc(8), be32(height, 0))],
    [4, join(be32(1), be16(0, width, 12, height, 0, 0))],
    [8, join(be32(1, 0, 0, 0, dots.length, 0), dots)],
    [32, be16(0x16, 0x16, 4, 4, 0, 0)],
  ].map(([type, body]) => [type, join(le32(format), body)]);
  let offset = 8 + 16 * tables.length;
  return join(
    '\x01fcp',
    le32(tables.length),
    tables.map(([type, body]) => le32(type, format, body.length, (offset += body.length) - body.length)),
    tables.map(([, body]) => body),
  );
}

function otf() {
  const path = new opentype.Path();
  rows.forEach((row, y) =>
    row.forEach((dark, x) => {
      if (!dark) return;
      const [left, top] = [x * 100, (height - y) * 100];
      path.moveTo(left, top);
      for (const [across, down] of [
        [100, 0],
        [100, 100],
        [0, 100],
      ])
        path.lineTo(left + across, top - down);
      path.close();
    }),
  );
  const glyphs = [
    new opentype.Glyph({ name: '.notdef', advanceWidth: 100, path: new opentype.Path() }),
    new opentype.Glyph({ name: 'Zhe', unicode: 0x416, advanceWidth: 1200, path }),
  ];
  return Buffer.from(
    new opentype.Font({
      familyName: 'Sample',
      styleName: 'Regular',
      unitsPerEm: 1000,
      ascender: 500,
      descender: -1,
      glyphs,
      createdTimestamp: 1,
    }).toArrayBuffer(),
  );
}

function woff(sfnt) {
  const count = sfnt.readUInt16BE(4);
  let offset = 44 + 20 * count;
  const tables = Array.from({ length: count }, (_, index) => {
    const [tag, sum, start, length] = [0, 4, 8, 12].map((field) =>
      sfnt.readUInt32BE(12 + 16 * index + field),
    );
    const plain = sfnt.subarray(start, start + length);
    const stored = deflateSync(plain).length < length ? deflateSync(plain) : plain;
    return [be32(tag, (offset += stored.length) - stored.length, stored.length, length, sum), stored];
  });
  return join(
    'wOFF',
    sfnt.subarray(0, 4),
    be32(offset, count << 16),
    Buffer.alloc(28),
    tables.map(([entry]) => entry),
    tables.map(([, data]) => data),
  );
}

export const fonts = {
  BDF: Buffer.from(bdf()),
  PCF: pcf(false),
  'PCF with swapped bytes': pcf(true),
  PSF2: join(
    le32(0x864ab572, 0, 32, 1, 1, 2 * height, height, width),
    glyphRows,
    'Ж',
    Buffer.of(0xfe),
    'ab',
    Buffer.of(0xff),
  ),
  OTF: otf(),
  WOFF: woff(otf()),
};

/** The ways in which people save a text file. */
export const savings = {
  'with a byte-order mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'in UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'in Latin-1, with blank lines': (text) => Buffer.from(`\n${text.replaceAll('\n', ' \n\n')}`, 'latin1'),
  'in lower case': (text) => Buffer.from(text.toLowerCase()),
  'in upper case': (text) => Buffer.from(text.toUpperCase()),
};
