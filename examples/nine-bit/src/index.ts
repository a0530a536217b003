import { ssd1306, type Ssd1306Module } from '@dotglass/ssd1306';
import { nineBit } from './protocol.js';

export { emulate } from '@dotglass/ssd1306/emulator';

/** An SSD1306 that is strapped for 3-wire SPI. */
export function threeWire(overrides: Parameters<typeof ssd1306>[0] = {}): Ssd1306Module {
  const module = ssd1306({ id: 'three-wire', part: 'SSD1306 on 3-wire SPI', ...overrides });
  return { ...module, wirings: [{ name: '9-bit', protocol: nineBit, timing: module.timing }] };
}

/** The profiles that `--plugin` finds. */
export const modules = [threeWire];
