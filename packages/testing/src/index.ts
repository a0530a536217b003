export { checkConformance, ConformanceError, type ConformanceOptions } from './conformance/index.js';
export { diffPictures } from './diff.js';
