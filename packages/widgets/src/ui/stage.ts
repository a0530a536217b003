import type { Clock } from '@dotglass/core';
import { isWithin } from '../focus.js';
import type { Theme } from '../theme.js';
import type { Host, Widget } from '../widget.js';
import type { Layer } from './layer.js';
import type { Surface } from './surface.js';

/** Bringing the focus into view lays out again, which may move the focus again. This is more than that ever takes. */
const MOST_ROUNDS = 8;

/** Holds the layers on the display. After each change it lays them out, and then sees to the focus. */
export class Stage implements Host {
  readonly layers: Layer[] = [];
  /** What lies over all the layers, and takes no input. */
  readonly overlays: Widget[] = [];
  clock: Clock | undefined;
  focused: Widget | undefined;
  inputs = 0;
  private readonly unarranged = new Set<Widget>();
  private focusRequests: (Widget | undefined)[] = [];
  private busy = false;

  constructor(
    private readonly display: Surface,
    public theme: Theme,
    private readonly onError: (error: unknown) => unknown,
  ) {
    const { clock } = display;
    this.clock = {
      now: (): number => clock.now(),
      after: (millis, action, background): (() => void) =>
        clock.after(millis, () => this.guard(action), background),
    };
  }

  private get roots(): Widget[] {
    return [...this.layers.map(({ root }) => root), ...this.overlays];
  }

  /** Fills the display with every layer and overlay, in order. `fresh` ones are new, or have a new theme. */
  arrange(fresh: readonly Widget[] = this.roots): void {
    const { scene, width, height } = this.display;
    const { roots } = this;
    this.change(() => {
      const first = roots.findIndex(({ node }) => node.parent !== scene);
      if (first >= 0) scene.add(...roots.slice(first).map(({ node }) => node));
      for (const root of fresh) root._attach(this);
      for (const root of roots) root.place({ x: 0, y: 0, width, height });
      this.checkFocus();
    });
  }

  /** Takes a layer's root, or an overlay, off the display. */
  remove(root: Widget): void {
    const layer = this.layers.findIndex((each) => each.root === root);
    if (layer >= 0) this.layers.splice(layer, 1);
    if (this.overlays.includes(root)) this.overlays.splice(this.overlays.indexOf(root), 1);
    this.change(() => {
      root.node.detach();
      root._attach(undefined);
      this.checkFocus();
    });
  }

  /** Stops everything that moves, for good, and leaves the picture as it is. */
  freeze(): void {
    this.clock = undefined;
    this.arrange();
  }

  change(act: () => void): void {
    if (this.busy) return act();
    this.busy = true;
    try {
      act();
      for (
        let round = 0;
        round < MOST_ROUNDS && this.unarranged.size + this.focusRequests.length > 0;
        round++
      ) {
        this.layOut();
        this.settleFocus();
        this.focused?._reveal();
      }
    } finally {
      this.busy = false;
    }
  }

  schedule(widget: Widget): void {
    this.change(() => void this.unarranged.add(widget));
  }

  checkFocus(within?: Widget): void {
    this.change(() => void this.focusRequests.push(within));
  }

  guard(act: () => unknown): void {
    try {
      const result = act();
      if (result instanceof Promise) result.catch((error: unknown) => this.report(error));
    } catch (error) {
      this.report(error);
    }
  }

  private report(error: unknown): void {
    const tell = async (): Promise<unknown> => this.onError(error);
    tell().catch((worse: unknown) => console.error(worse));
  }

  private layOut(): void {
    for (const widget of this.unarranged) {
      this.unarranged.delete(widget);
      if (widget._host === this) widget._layOut();
    }
  }

  private settleFocus(): void {
    const requests = this.focusRequests;
    if (requests.length === 0) return;
    this.focusRequests = [];
    for (const layer of this.layers)
      layer.settle(requests.findLast((widget) => isWithin(widget, layer.root)));
    const before = this.focused;
    this.focused = this.layers.at(-1)?.focus;
    if (this.focused === before) return;
    before?._noteFocus();
    this.focused?._noteFocus();
  }
}
