import { type Display, Group, Line, Polygon, Rect, render, type Bitmap, Painter, Text } from '@dotglass/core';

/** One picture of the test card, with what to look for in it. */
export interface CardStep {
  readonly part: 'card' | 'edges' | 'scroll' | 'contrast';
  readonly picture: Bitmap;
  readonly millis: number;
  readonly contrast?: number;
}

/** What each part should look like, and what it means if not. */
export const ADVICE: Readonly<Record<CardStep['part'], string>> = {
  card: 'Card: expect a whole border, the wedge at the top left, numbers rising to the right, and a straight diagonal.',
  edges: 'Edges: expect small blocks to blink at both sides of each section, and nothing else to change.',
  scroll: 'Scroll: expect the card to roll up once, in one piece. If it tears, turn scrolling off.',
  contrast: 'Contrast: note the number that looks best, and set it as "contrast" in the overrides.',
};

/** A KS0108 drives this many columns, so each section of the card is one chip's. */
const SECTION = 64;

function card({ width, height, module }: Display, caption: string, edgesLit = false): Bitmap {
  const group = new Group({}, [
    new Rect({ width, height }),
    new Polygon({
      x: 2,
      y: 2,
      fill: true,
      points: [
        [0, 0],
        [7, 0],
        [0, 7],
      ],
    }),
    new Line({ x1: width - 1, x2: width - height, y2: height - 1 }),
  ]);
  for (let x = 8; x < width; x += 8) group.add(new Line({ x, y2: x % 32 ? 2 : 4 }));
  for (let left = 0; left + SECTION / 2 <= width; left += SECTION) {
    const name = `${module.chip === 'ks0108' ? 'CHIP' : 'PART'} ${left / SECTION + 1}`;
    group.add(new Text({ x: left + 11, y: 8, text: name }));
    const right = Math.min(left + SECTION, width) - 3;
    if (edgesLit)
      for (const x of [left, right]) group.add(new Rect({ x, y: 17, width: 3, height: 4, fill: true }));
  }
  group.add(new Text({ x: 4, y: height - 10, text: caption }));
  if (height >= 48) group.add(new Text({ x: 4, y: 24, scale: 2, text: '↑F→' }));
  return render(group, { width, height });
}

function rolled(picture: Bitmap, rows: number): Bitmap {
  const result = render(new Group(), picture);
  for (const y of [-rows, picture.height - rows]) new Painter(result).bitmap(picture, 0, y);
  return result;
}

/** The whole test, picture by picture. */
export function* cardSteps(display: Display): Generator<CardStep> {
  const plain = card(display, `${display.width}x${display.height}`);
  const blinking = card(display, `${display.width}x${display.height}`, true);
  yield { part: 'card', picture: plain, millis: 4000 };
  for (let blink = 0; blink < 8; blink++)
    yield { part: 'edges', picture: blink % 2 ? plain : blinking, millis: 400 };
  for (let rows = 1; rows <= display.height; rows++)
    yield { part: 'scroll', picture: rolled(plain, rows), millis: 100 };

  const { maxContrast, contrast: usual } = display.module as { maxContrast?: number; contrast?: number };
  if (maxContrast === undefined) return;
  for (let contrast = 0; contrast <= maxContrast; contrast += Math.ceil(maxContrast / 21)) {
    yield { part: 'contrast', picture: card(display, `Level ${contrast}`), millis: 600, contrast };
  }
  yield { part: 'contrast', picture: plain, millis: 0, contrast: usual ?? maxContrast >> 1 };
}
