export { modules, nhd12864ez, st7920, type St7920Module } from './modules.js';
export type * from './operations/index.js';
export type { St7920Profile } from './profile.js';
