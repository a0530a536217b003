// What the repository's own apps share with the command. It is not part of the published package's API.
export { chooseModule, panelFlags } from './choose.js';
export { type Arguments, type Command, runCommand, type Streams, UsageError } from './command.js';
export { EQUAL_COSTS } from './commands/play.js';
export { about, writeOutput } from './files.js';
export { readFrames } from './frames.js';
export { type Hardware, openHardware, readJson } from './hardware.js';
export { loadPlugins } from './plugins.js';
export { openScreen, type Screen } from './screen.js';
