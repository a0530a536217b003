import { checkConformance } from '@dotglass/testing';
import { emulate } from './emulator.js';
import { pcd8544 } from './index.js';

const passed = await checkConformance({ module: pcd8544(), emulate });
console.log(`The PCD8544 passes: ${passed.join(', ')}`);
