export { type FontOptions, loadFont } from './font/load.js';
export type { LoadedFont } from './font/source.js';
export { fontModule, imageModule } from './generate.js';
export { unzip } from './gzip.js';
export { kindOf } from './identify.js';
export type { Dither } from './image/dither.js';
export { type ImageFrame, type ImageOptions, loadFrames, loadImage } from './image/load.js';
export type { Fit } from './image/resample.js';
