export { unzip } from './gzip.js';
export { readNetpbm as readPictures } from './image/netpbm.js';
export type { Picture } from './image/picture.js';
