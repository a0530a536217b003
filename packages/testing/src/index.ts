export { diffPictures } from './diff.js';
