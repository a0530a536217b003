export { type Arguments, type Command, runCommand, type Streams, UsageError } from './command.js';
export { about, readInput, writeOutput } from './files.js';
export { readFrames } from './frames.js';
export { run } from './run.js';
