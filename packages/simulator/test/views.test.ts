import { EventEmitter } from 'node:events';
import { loadFrames, loadImage } from '@dotglass/assets';
import { Bitmap } from '@dotglass/core';
import { expect, test, vi } from 'vitest';
import { keyboard, TerminalView, toGif, toPng, toText } from '../src/index.js';

const picture = Bitmap.parse('##.# #.#. .... ...#');

test('a picture becomes half blocks or Braille', () => {
  expect([toText(picture), toText(picture, 'braille')]).toEqual(['█▀▄▀\n   ▄', '⠋⢊']);
});

test('a terminal view redraws in place, and narrows to fit', () => {
  let written = '';
  const view = new TerminalView({ isTTY: true, columns: 3, rows: 20, write: (text) => (written = text) });
  view.show(picture, 'caption');
  view.show(picture);
  expect(written).toBe('\x1b[2F\x1b[2K⠋⢊\x1b[0m\n\x1b[J');
});

test('PNG and GIF files hold the pictures', () => {
  expect(loadImage(toPng(picture)).bitmap).toShow(picture);
  const frames = [
    ...loadFrames(
      toGif([
        { picture: new Bitmap(4, 4), millis: 50 },
        { picture, millis: 200 },
      ]),
    ),
  ];
  expect(frames.map(({ millis }) => millis)).toEqual([50, 200]);
  expect(frames[1].image.bitmap).toShow(picture);
});

test('the keyboard reads keys that come in one chunk, and gives the terminal back', () => {
  const terminal = Object.assign(new EventEmitter(), { setRawMode: vi.fn(), pause: vi.fn() });
  const heard = [];
  const source = keyboard(terminal, () => heard.push('quit'));
  source.listen((input) => heard.push(input));
  terminal.emit('data', Buffer.from('\x1b[A\x1bOB\x1b[15~.,\rx\x1b'));
  terminal.emit('data', '\x03');
  source.close();
  expect(heard).toEqual(['up', 'down', 'next', 'previous', 'select', 'back', 'quit']);
  expect(terminal.setRawMode.mock.calls).toEqual([[true], [false]]);
});
