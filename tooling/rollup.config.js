// Builds the package in the working directory. Code and declarations are built apart, since running a
// program needs only the first, and the second is slow.
import process from 'node:process';
import { code, types } from './package-build.js';

export default () => (process.env.BUILD === 'types' ? types('.') : code('.'));
