import { checkConformance } from '@dotglass/testing';
import { emulate, threeWire } from './index.js';

const passed = await checkConformance({ module: threeWire(), emulate });
console.log(`9-bit SPI passes: ${passed.join(', ')}`);
