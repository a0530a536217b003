export type { Streams } from './command.js';
export { run } from './run.js';
