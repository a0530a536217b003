import { Bitmap, Display, Painter, render, Text } from '@dotglass/core';
import { ManualClock, ManualInput, VirtualPanel } from '@dotglass/simulator';
import { st7565 } from '@dotglass/st7565';
import { emulate } from '@dotglass/st7565/emulator';
import { expect } from 'vitest';
import { turned } from '../../testing/src/conformance/frames.js';
import { Ui } from '../src/index.js';

/** Shows a widget on an emulated panel. */
export async function stage(widget, size = {}, options = {}) {
  const [panel, clock, input] = [new VirtualPanel(emulate), new ManualClock(), new ManualInput()];
  const display = await Display.open({ module: st7565(size), bus: panel, clock, autoFlush: false });
  const ui = new Ui(display, { input, ...options });
  ui.show(widget);
  await display.flush();
  /** Gives inputs, flushing after each, and returns the glass. A widget that forgot to ask for a repaint fails here. */
  const press = async (inputs = '') => {
    for (const each of inputs.split(' ')) {
      if (each) input.send(each);
      await display.flush();
      expect(panel.glass()).toShow(turned(render(display.scene, display), display.rotation));
    }
    return panel.glass();
  };
  return { ui, clock, display, press };
}

/** Rows of text as a list draws them, with one of them inverted. */
export function rowsPicture(width, rows, highlighted) {
  const picture = new Bitmap(width, 9 * rows.length);
  const painter = new Painter(picture);
  rows.forEach((row, index) => {
    const [left, right = ''] = row.split('|');
    painter.text(left, 2, 9 * index + 1);
    painter.text(right, width - 2, 9 * index + 1, { align: 'right' });
    if (index === highlighted) painter.rect(0, 9 * index, width, 9, { fill: true, radius: 1, ink: 'invert' });
  });
  return picture;
}

export function part(picture, x, y, width, height) {
  const cut = new Bitmap(width, height);
  new Painter(cut).bitmap(picture, -x, -y);
  return cut;
}

/** Whether a picture has some text anywhere in it, dark on lit or, unless `ink` is 'inverse', lit on dark. */
export function shows(picture, text, ink = 'either') {
  const pattern = render(new Text({ text }));
  const matchesAt = (left, top, inverse) => {
    for (let y = 0; y < 7; y++)
      for (let x = 0; x < pattern.width; x++)
        if ((picture.get(left + x, top + y) !== inverse) !== pattern.get(x, y)) return false;
    return true;
  };
  for (let top = 0; top + 7 <= picture.height; top++)
    for (let left = 0; left + pattern.width <= picture.width; left++)
      if (matchesAt(left, top, true) || (ink === 'either' && matchesAt(left, top, false))) return true;
  return false;
}
