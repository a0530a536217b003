import { DotglassError } from '../errors.js';

/**
 * Decodes a text file as people save them: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark,
 * or else Latin-1. Every kind of line end becomes `\n`.
 */
export function decodeText(bytes: Uint8Array): string {
  return (
    decode(bytes)
      .replace(/^\ufeff+/, '')
      .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
      // Old DOS editors end a file with Ctrl-Z.
      .replace(/\cZ\s*$/, '')
  );
}

function decode(bytes: Uint8Array): string {
  const [first, second, third, fourth] = bytes;
  if (third === 0 && fourth === 0 && first !== 0) return utf32(bytes, true);
  if (first === 0 && second === 0 && fourth > 0) return utf32(bytes, false);
  // The formats that we read begin with an ASCII character, so a zero beside it means UTF-16.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = first === 0xef && second === 0xbb && third === 0xbf;
    return new TextDecoder('latin1').decode(bytes.subarray(marked ? 3 : 0));
  }
}

function utf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const codePoint = view.getUint32(at, littleEndian);
    if (codePoint > 0x10ffff) throw new DotglassError('bad-file', `This is not a text file (offset ${at}).`);
    text += String.fromCodePoint(codePoint);
  }
  return text;
}
