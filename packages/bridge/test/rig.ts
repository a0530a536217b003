import { findModule } from '@dotglass/cli/modules';
import { Bitmap, Display } from '@dotglass/core';
import { openBridge } from '../src/index.js';
import { Uno } from './uno.js';

export const HOOKUPS = [
  ['nhd-12864az', '8-bit'],
  ['nhd-12864wg-b', '8-bit'],
  ['nhd-c12864a1z', 'spi'],
  ['nhd-12864ez', 'serial'],
  ['nhd-12864ez', '8-bit'],
  ['nhd-12864wg-f', '8-bit'],
  ['ssd1306', 'i2c'],
  ['sh1106', 'spi'],
];

/** A bridge on an emulated board. */
export async function plugIn(id, { wiring, read, overrides, ...options } = {}) {
  const choice = findModule(id, overrides);
  const uno = new Uno(choice, { wiring, read, ...options });
  const bridge = await uno.until(openBridge({ port: uno.port, clock: uno.clock, wiring, read }));
  return { uno, bridge, module: choice.module };
}

/** As `plugIn`, with a display that has the defaults of a real bus. */
export async function start(id, options, displayOptions) {
  const { uno, bridge, module } = await plugIn(id, options);
  const errors = [];
  const opening = Display.open({
    module,
    bus: bridge,
    clock: uno.clock,
    onError: (error) => errors.push(error),
    ...displayOptions,
  });
  return { uno, bridge, module, errors, display: await uno.until(opening) };
}

export function noise({ width, height }, random) {
  return Bitmap.fromBytes(
    width,
    height,
    new Bitmap(width, height).data.map(() => random() * 256),
    'msb-first',
  );
}
