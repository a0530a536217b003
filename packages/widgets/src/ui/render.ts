import { type Bitmap, type Clock, Group, type Input, render } from '@dotglass/core';
import type { Theme } from '../theme.js';
import type { Widget } from '../widget.js';
import { Ui } from './index.js';

/** How to picture a widget. */
export interface RenderOptions {
  /** Default: the size that the widget would like. */
  readonly width?: number;
  readonly height?: number;
  readonly theme?: Partial<Theme>;
  /** Given to the widget before the picture is taken. */
  readonly inputs?: readonly Input[];
}

const STOPPED: Clock = { now: () => 0, after: () => () => {} };

/** Draws a widget as a whole screen, with no display, for tests. It throws what a handler throws. */
export function renderWidget(
  widget: Widget,
  { width, height, theme, inputs = [] }: RenderOptions = {},
): Bitmap {
  const surface = { scene: new Group(), clock: STOPPED, width: width ?? 0, height: height ?? 0 };
  const errors: unknown[] = [];
  const ui = new Ui(surface, { theme, onError: (error): void => void errors.push(error) });
  // What a widget would like depends on the theme, its height on its width, and both on what it is doing.
  const fit = (): void => {
    ui.show(widget);
    surface.width = width ?? widget.preferred.width;
    ui.show(widget);
    surface.height = height ?? widget.preferred.height;
    ui.show(widget);
  };
  try {
    fit();
    for (const input of inputs) ui.send(input);
    fit();
    if (errors.length > 0) throw errors[0];
    return render(surface.scene, surface);
  } finally {
    ui.close();
  }
}
