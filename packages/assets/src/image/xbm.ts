import { damaged } from '../damaged.js';
import { checkSize, type Picture } from './picture.js';

/** C source with its comments blanked out, and every line where it was. */
export function withoutComments(source: string): string {
  return source.replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, (comment) => comment.replace(/[^\n]+/g, ' '));
}

/** Reads an X bitmap: C source, with the leftmost dot in the lowest bit. */
export function readXbm(source: string): Picture {
  const text = withoutComments(source);
  const fail = (at: number, cause: string): never =>
    damaged(`line ${text.slice(0, at).split('\n').length}: ${cause}.`);
  const [width, height] = ['width', 'height'].map((name) => {
    const match = new RegExp(`#[ \\t]*define[ \\t]+\\S{0,255}${name}[ \\t]+(0x[0-9a-f]+|\\d+)`, 'i').exec(
      text,
    );
    return match ? Number(match[1]) : fail(0, `an XBM file needs "#define NAME_${name} NUMBER"`);
  });
  checkSize(width, height);
  const open = text.indexOf('{');
  const close = text.indexOf('}', open);
  if (open < 0 || close < 0) fail(text.length, 'the XBM data is cut short: its array is not closed');

  // The older form has 16-bit values.
  const bits = /\b(short|uint16_t)\b/.test(text.slice(0, open)) ? 16 : 8;
  const values: number[] = [];
  for (const { 0: word, index } of text.slice(open + 1, close).matchAll(/[^\s,]+/g)) {
    if (!/^(0x[0-9a-f]+|\d+)$/i.test(word) || Number(word) >= 2 ** bits)
      fail(open + 1 + index, `${JSON.stringify(word.slice(0, 16))} is not a ${bits}-bit number`);
    values.push(Number(word));
  }
  const stride = Math.ceil(width / bits);
  if (values.length !== stride * height)
    fail(close, `a ${width}x${height} XBM needs ${stride * height} values, and this has ${values.length}`);
  const gray = new Uint8Array(width * height).map((_, at) => {
    const x = at % width;
    return (values[Math.floor(at / width) * stride + Math.floor(x / bits)] >> (x % bits)) & 1 ? 0 : 255;
  });
  return { format: 'XBM', width, height, gray };
}
