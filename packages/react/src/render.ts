import { type AppContext, Group, type InputSource, type SceneNode } from '@dotglass/core';
import { Stack, Ui, type UiOptions, Widget } from '@dotglass/widgets';
import { createElement, type ReactNode } from 'react';
import { ConcurrentRoot } from 'react-reconciler/constants.js';
import { SurroundingsContext } from './hooks.js';
import { arrange, Parent } from './item.js';
import { reconciler } from './reconciler.js';

/** Where to render. An app's own argument will do. */
export interface RenderOptions extends Pick<AppContext, 'display'>, UiOptions {}

/** A tree that is on a display. */
export interface Root {
  /** Renders another element in its place, keeping the state that React can. */
  readonly rerender: (element: ReactNode) => void;
  /** Takes it off the display. */
  readonly unmount: () => void;
}

/** The top of the tree. Its nodes go to the scene, and its widgets fill the display over them. */
class Top extends Parent {
  readonly group = new Group();
  private readonly stack = new Stack();

  constructor(private readonly ui: Ui) {
    super();
  }

  settle(): void {
    const widgets = this.shown.filter((thing) => thing instanceof Widget);
    const nodes = this.shown.filter((thing): thing is SceneNode => !(thing instanceof Widget));
    arrange(this.group, nodes);
    this.stack.setChildren(widgets);
    if (widgets.length > 0 && !this.ui.screen) this.ui.show(this.stack);
  }

  protected admit(): void {}
}

/** Input after each of which React has caught up, so that the next one never meets stale props. */
function inStep(input: InputSource): InputSource {
  return {
    listen: (listener) =>
      input.listen((heard) => {
        listener(heard);
        reconciler.flushSyncWork();
      }),
  };
}

/** Renders React elements to a display. An error that no boundary catches goes to `onError`, or else to the display's. */
export function render(element: ReactNode, options: RenderOptions): Root {
  const { display, theme, onBack, onSelect, onError = (error): void => display.reportError(error) } = options;
  const input = options.input && inStep(options.input);
  const ui = new Ui(display, { input, theme, onBack, onSelect, onError });
  const value = { display, input, ui };
  const top = new Top(ui);
  display.scene.add(top.group);
  const ignore = (): void => {};
  const fail = (error: unknown): void => onError(error);
  const container = reconciler.createContainer(
    top,
    ConcurrentRoot,
    null,
    false,
    null,
    '',
    fail,
    ignore,
    ignore,
    ignore,
  );
  const update = (tree: ReactNode): void => {
    reconciler.updateContainerSync(tree, container);
    reconciler.flushSyncWork();
  };
  // Where the display closes first, the glass keeps its picture, and effects must still be cleaned up.
  const forget = display.clock.onEnd?.(() => update(null));
  const root: Root = {
    rerender: (next) => update(createElement(SurroundingsContext, { value }, next)),
    unmount(): void {
      forget?.();
      update(null);
      ui.close();
      top.group.detach();
    },
  };
  root.rerender(element);
  return root;
}
