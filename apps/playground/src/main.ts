import { wholeFrameWrites } from '@dotglass/core/driver';
import { findModule, listModules } from '@dotglass/cli/catalog';
import { Bitmap } from '@dotglass/core';
import { type GifFrame, toGif, toPng } from '@dotglass/simulator';
import { examples, viewers } from './examples.js';
import { connectControls } from './page/controls.js';
import { acceptFiles, type Dropped } from './page/drop.js';
import { Editor } from './page/editor.js';
import { element, save } from './page/element.js';
import { GlassView } from './page/glass.js';
import { TrafficView } from './page/traffic.js';
import { Runner } from './runner.js';

const OTHER_SIZES = ['ks0108-192x64', 'st7565-128x32', 'st7920-192x32', 't6963c-240x128'];
const TYPING_PAUSE_MILLIS = 500;
const GIF_FRAMES = 200;
const OWN_CODE = 'your code';

const [exampleChoice, moduleChoice] = ['example', 'module'].map((id) => element<HTMLSelectElement>(id));
const named = listModules().filter(({ module }) => module.id !== module.chip);
moduleChoice.append(
  ...named.map(
    ({ module }) => new Option(`${module.id.toUpperCase()} (${module.chip.toUpperCase()})`, module.id),
  ),
);
moduleChoice.append(
  ...OTHER_SIZES.map(
    (id) =>
      new Option(
        id.replace(/.*-/, (chip) => `${chip.slice(0, -1).toUpperCase()}, `),
        id,
      ),
  ),
);
exampleChoice.append(...[...examples.keys(), OWN_CODE].map((name) => new Option(name)));

let { module } = findModule(moduleChoice.value);
let dropped: Dropped | undefined;
/** The latest pictures, each with when it came. */
let film: { picture: Bitmap; at: number }[] = [];
let typingTimer: number | undefined;

const [glass, traffic] = [new GlassView(module), new TrafficView()];
const runner = new Runner({
  onFrame(frame): void {
    glass.show(frame);
    traffic.add(frame);
    traffic.listCommands(runner.paused);
    film = [
      ...film.slice(1 - GIF_FRAMES),
      {
        picture: Bitmap.fromBytes(module.width, module.height, frame.glass, 'msb-first'),
        at: performance.now(),
      },
    ];
  },
  onTrace: (text): void => save(`${module.id}.trace`, text),
  onError: showError,
});
const editor = new Editor(() => {
  exampleChoice.value = OWN_CODE;
  if (dropped?.kind === 'trace') dropped = undefined;
  clearTimeout(typingTimer);
  typingTimer = window.setTimeout(run, TYPING_PAUSE_MILLIS);
});

function showError(message: string): void {
  Object.assign(element('error'), { textContent: message, hidden: message === '' });
}

function run(): void {
  clearTimeout(typingTimer);
  ({ module } = findModule(moduleChoice.value));
  film = [];
  showError('');
  glass.reset(module);
  traffic.reset(wholeFrameWrites(module));
  runner.start(
    dropped?.kind === 'trace'
      ? { type: 'replay', module: module.id, trace: dropped.bytes }
      : { type: 'run', module: module.id, code: editor.code, file: dropped?.bytes },
  );
}

function openExample(): void {
  if (dropped?.kind === 'trace') dropped = undefined;
  editor.code = examples.get(exampleChoice.value) ?? editor.typed ?? editor.code;
  run();
}

function openFile(file: Dropped): void {
  if (file.kind === 'trace') {
    const { chip, width, height } = file.header;
    const fitting = [module, ...named.map((choice) => choice.module)].find(
      (each) => each.chip === chip && each.width === width && each.height === height,
    );
    const { id } = fitting ?? findModule(`${chip}-${width}x${height}`).module;
    if (![...moduleChoice.options].some(({ value }) => value === id)) moduleChoice.append(new Option(id));
    moduleChoice.value = id;
  }
  editor.code =
    file.kind === 'trace'
      ? '// A trace is playing. Choose a demo, or type, to run code again.\n'
      : viewers[file.kind];
  exampleChoice.value = '';
  dropped = file;
  run();
}

function pause(paused: boolean): void {
  runner.paused = paused;
  element('pause').textContent = paused ? 'Resume' : 'Pause';
  traffic.listCommands(paused);
}

const actions: Record<string, () => unknown> = {
  run,
  pause: () => pause(!runner.paused),
  step(): void {
    pause(true);
    runner.send({ type: 'step' });
  },
  png: () => film.length && save(`${module.id}.png`, toPng(film.at(-1)!.picture, { look: module.look })),
  gif(): void {
    const frames = film.map(({ picture, at }, index): GifFrame => ({
      picture,
      millis: Math.min(1000, (film[index + 1]?.at ?? Infinity) - at),
    }));
    if (frames.length > 0) save(`${module.id}.gif`, toGif(frames, { look: module.look, scale: 3 }));
  },
  trace: () => runner.send({ type: 'trace' }),
};
for (const [id, action] of Object.entries(actions)) element(id).addEventListener('click', action);
exampleChoice.addEventListener('change', openExample);
moduleChoice.addEventListener('change', run);
connectControls((input) => runner.send({ type: 'input', input }));
acceptFiles(openFile, showError);

exampleChoice.value = editor.typed === undefined ? 'printer' : OWN_CODE;
openExample();
