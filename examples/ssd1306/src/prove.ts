import { checkConformance } from '@dotglass/testing';
import { emulate } from './emulator.js';
import { ssd1306 } from './index.js';

for (const height of [64, 32]) {
  const passed = await checkConformance({ module: ssd1306({ height }), emulate });
  console.log(`128x${height} passes: ${passed.join(', ')}`);
}
