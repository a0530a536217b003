import { writeFileSync } from 'node:fs';
import { buildFirmware, HEX_PATH } from './firmware.js';

writeFileSync(HEX_PATH, buildFirmware());
