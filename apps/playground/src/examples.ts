const sources = import.meta.glob<string>('../../demos/src/demos/*.{ts,tsx}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The demos' own source, by name. */
export const examples: ReadonlyMap<string, string> = new Map(
  Object.entries(sources).map(([path, code]) => [/(\w+)\.tsx?$/.exec(path)![1], code]),
);

/** The code that shows a dropped file, which reaches it as `file`. */
export const viewers: Readonly<Record<'image' | 'font', string>> = {
  image: `import { loadFrames } from '@dotglass/assets';
import { Sprite } from '@dotglass/core';

export default function image({ display, file }) {
  // Try fit: 'cover', or dither: 'threshold', 'ordered' or 'atkinson'.
  const frames = [...loadFrames(file, { width: display.width, height: display.height, fit: 'contain' })];
  const sprite = new Sprite(frames[0].image);
  display.scene.add(sprite);

  const show = (index) => {
    const { image, millis = 66 } = frames[index % frames.length];
    sprite.set({ mask: undefined, ...image });
    if (frames.length > 1) display.clock.after(millis, () => show(index + 1));
  };
  show(0);
}
`,
  font: `import { loadFont } from '@dotglass/assets';
import { Text } from '@dotglass/core';

export default function font({ display, file }) {
  // The size matters only to outline fonts.
  const font = loadFont(file, { size: 12 });
  const text = String.fromCodePoint(...[...font.codePoints()].filter((code) => code > 32).slice(0, 200));
  display.scene.add(new Text({ font, text, width: display.width, wrap: true }));
}
`,
};
