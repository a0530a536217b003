import { expect, test } from 'vitest';
import { readTrace, TraceWriter } from '../src/driver/index.js';

const clean = 'trace 1 ks0108 128x64\nreset\nwait 1000\nselect 3\ncmd 3f c0\ndata 00 ff\nframe\n';

function rewritten(source) {
  const trace = readTrace(source);
  const writer = new TraceWriter(trace);
  for (const { batch } of trace.lines()) {
    if (batch) writer.add(batch);
    else writer.frame();
  }
  return String(writer);
}

const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');

test.each([
  ['as written', clean],
  ['with CRLF and a byte-order mark', Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`)],
  ['with old Mac line ends', clean.replaceAll('\n', '\r')],
  ['in UTF-16', utf16],
  ['in big-endian UTF-16', Buffer.from(utf16).swap16()],
  ['in UTF-16 with no mark', utf16.subarray(2)],
  ['in capitals, with tabs and no last line end', clean.toUpperCase().replaceAll(' ', '\t').trim()],
  [
    'with Latin-1 comments and blank lines',
    Buffer.from(`# © é\n\n${clean.replaceAll('\n', ' # x\n\n')}`, 'latin1'),
  ],
])('a version 1 trace %s reads the same', (_, source) => {
  expect(rewritten(source)).toBe(clean);
});

test.each([
  ['cmd 3', 'line 8: "3" is not a byte of two hex digits.'],
  ['data', 'line 8: "data" needs at least one byte.'],
  ['wait -1', 'line 8: "wait" takes one decimal number'],
  ['select 0x1', 'line 8: "select" takes one decimal number'],
  ['frame 2', 'line 8: "frame" takes nothing after it.'],
  ['poke 00', 'line 8: "poke" is not an operation'],
])('the line "%s" is refused with its number', (line, message) => {
  expect(() => rewritten(clean + line)).toThrow(message);
});

test('a missing header and a later version are refused', () => {
  expect(() => readTrace('')).toThrow('line 1: a trace starts with');
  expect(() => readTrace('\ntrace 2 ks0108 128x64')).toThrow('line 2: this is a version 2 trace');
});
