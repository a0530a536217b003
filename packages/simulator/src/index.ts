export { ManualClock } from './manual-clock.js';
export type { Panel, PanelListener, PanelOptions } from './panel.js';
export { seededRandom } from './random.js';
export { replay } from './replay.js';
export { type GifFrame, type ImageOptions, toGif, toPbm, toPng } from './view/image.js';
export { type TerminalOutput, TerminalView, toText } from './view/terminal.js';
export { VirtualPanel, type VirtualPanelOptions } from './virtual-panel.js';
