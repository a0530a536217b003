import {
  type Box,
  type Check,
  check,
  type Checks,
  type Clock,
  DotglassError,
  Drawing,
  Group,
  type Input,
  type Painter,
} from '@dotglass/core';
import type { Stop } from './animation.js';
import { defaultTheme, type Theme } from './theme.js';

/** A width and a height in dots. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** What every widget has. */
export interface WidgetProps {
  /** A fixed size, in place of what the widget would like. */
  width: number | undefined;
  height: number | undefined;
  /** The widget's share of the spare room along a row or a column. */
  grow: number;
  /** A hidden widget takes no room. Default: `true`. */
  visible: boolean;
  /** A disabled widget, and all within it, cannot take the focus. Default: `true`. */
  enabled: boolean;
}

/** What the widgets of a `Ui` can ask of it. */
export interface Host {
  readonly theme: Theme;
  readonly clock: Clock;
  readonly focused: Widget | undefined;
  /** Lays out a widget's children as soon as any layout in progress is done. */
  schedule(widget: Widget): void;
  /** Moves the focus on if its widget can no longer have it. */
  checkFocus(): void;
}

/** The checked properties of one kind of widget. */
export type WidgetKind<Props> = (given: unknown) => Props;

/** Describes a kind of widget: how each of its own properties is checked, and what it starts as. */
export function widgetKind<Props extends WidgetProps>(
  name: string,
  checks: Checks<Omit<Props, keyof WidgetProps>>,
  defaults: Partial<Props>,
): WidgetKind<Props> {
  const size = check.optional(check.length);
  const common: Checks<WidgetProps> = {
    width: size,
    height: size,
    grow: check.number(0),
    visible: check.flag,
    enabled: check.flag,
  };
  const read: Check<Props> = check.record({ ...common, ...checks } as Checks<Props>, {
    grow: 0,
    visible: true,
    enabled: true,
    ...defaults,
  });
  return (given) => read(given, name);
}

/**
 * A part of an interface. To write your own, give it a kind, say in `measure` how large it would like to
 * be, and `draw` it. Everything else is optional.
 */
export abstract class Widget<Props extends WidgetProps = WidgetProps> {
  /** The widget's place in the scene. */
  readonly node: Group = new Group({ clip: { x: 0, y: 0, width: 0, height: 0 } });
  /** @internal */
  _owner: Widget | undefined;
  /** @internal */
  _host: Host | undefined;
  private readonly surface = new Drawing({ draw: (painter): void => this.draw(painter) });
  private readonly members: Widget[] = [];
  private current: Props;
  private natural: Size | undefined;
  private stopAnimation: Stop | undefined;

  constructor(
    private readonly kind: WidgetKind<Props>,
    options: Partial<Props>,
  ) {
    this.current = kind(options);
    this.node.add(this.surface).visible = this.current.visible;
  }

  /** The properties. Change them with `set`. */
  get props(): Readonly<Props> {
    return this.current;
  }

  get parent(): Widget | undefined {
    return this._owner;
  }

  get children(): readonly Widget[] {
    return this.members;
  }

  /** Where layout has put the widget, within its parent. */
  get box(): Box {
    return { x: this.node.x, y: this.node.y, width: this.surface.width, height: this.surface.height };
  }

  /** The size that the widget would like. */
  get preferred(): Size {
    const { width, height } = (this.natural ??= this.measure());
    return { width: this.props.width ?? width, height: this.props.height ?? height };
  }

  /** Whether this kind of widget takes the focus. */
  get focusable(): boolean {
    return false;
  }

  get focused(): boolean {
    return this._host?.focused === this;
  }

  protected get theme(): Theme {
    return this._host?.theme ?? defaultTheme;
  }

  /** Changes several properties: all of them, or none if one is wrong. Only what the change can affect is laid out again. */
  set(changes: Partial<Props>): this {
    const before = this.current;
    const after = this.kind({ ...before, ...changes });
    const changed = (key: string): boolean => before[key as keyof Props] !== after[key as keyof Props];
    if (!Object.keys(changes).some(changed)) return this;
    this.current = after;
    this.changed(before);
    this.node.visible = after.visible;
    this.repaint();
    this.relayout();
    if (['width', 'height', 'grow', 'visible'].some(changed)) this._owner?.relayout();
    this.reanimate(changed('visible'));
    if (changed('visible') || changed('enabled')) this._host?.checkFocus();
    return this;
  }

  /** Puts the widget somewhere in its parent. Containers call this from `arrange`. */
  place({ x, y, width, height }: Box): void {
    const before = this.box;
    this.surface.set({ width: Math.max(0, width), height: Math.max(0, height) });
    const after = { x: 0, y: 0, width: this.surface.width, height: this.surface.height };
    this.node.set({ x, y, clip: after });
    if (before.width !== after.width || before.height !== after.height) this._host?.schedule(this);
  }

  /** Takes an input that the focused widget, this one or one within it, was given. Returns whether it was used. */
  handle(input: Input): boolean;
  handle(): boolean {
    return false;
  }

  /** @internal Joins or leaves an interface. */
  _attach(host: Host | undefined): void {
    this._host = host;
    this.natural = undefined;
    // Parents go first, so that each child is laid out once, at its final size.
    host?.schedule(this);
    for (const child of this.members) child._attach(host);
    if (!host) this.reanimate(false);
    this.repaint();
  }

  /** @internal */
  _layOut(): void {
    this.arrange();
    this.reanimate(false);
  }

  /** @internal */
  _noteFocus(): void {
    this.focusChanged();
    this.repaint();
    this.reanimate(false);
    if (this.focused) this._owner?.revealFrom(this);
  }

  /** The size that the content needs. */
  protected abstract measure(): Size;

  /** Draws within `box`, behind any children. */
  protected draw(painter: Painter): void;
  protected draw(): void {}

  /** Places the children. Called when the widget's size or properties change, or what a child would like does. */
  protected arrange(): void {}

  /** Called when properties have changed, before layout. */
  protected changed(before: Readonly<Props>): void;
  protected changed(): void {}

  /** Called when the widget has gained or lost the focus. */
  protected focusChanged(): void {}

  /** Called when the focus has moved into `child`, so that a container can bring it into view. */
  protected reveal(child: Widget): void;
  protected reveal(): void {}

  /** Starts whatever should move now, if anything. It is stopped, and asked for again, after any change, and never runs while hidden. */
  protected animate(clock: Clock): Stop | undefined;
  protected animate(): Stop | undefined {
    return undefined;
  }

  /** Asks for `draw` again, after a change of state that is no property. */
  protected repaint(): void {
    this.surface.invalidate();
  }

  /** Asks for `measure`, `arrange` and `animate` again, after a change of state that is no property. */
  protected relayout(): void {
    const before = this.natural && this.preferred;
    this.natural = undefined;
    const resized =
      !before || before.width !== this.preferred.width || before.height !== this.preferred.height;
    if (resized && this.props.visible) this._owner?.relayout();
    this._host?.schedule(this);
  }

  /** Makes widgets children of this one. One that has a parent moves. */
  protected adopt(children: readonly Widget[]): void {
    for (const child of children)
      if (!(child instanceof Widget)) throw new DotglassError('bad-value', 'A child must be a widget.');
    // The scene refuses cycles and too much depth before anything has changed.
    this.node.add(...children.map((child) => child.node));
    for (const child of children) {
      child._owner?.forget(child);
      child._owner = this;
      this.members.push(child);
      child._attach(this._host);
    }
    this.relayout();
    this._host?.checkFocus();
  }

  /** Takes children out. */
  protected release(children: readonly Widget[]): void {
    for (const child of children.filter(({ _owner: owner }) => owner === this)) {
      child.node.detach();
      this.forget(child);
      child._attach(undefined);
    }
    this._host?.checkFocus();
  }

  private forget(child: Widget): void {
    this.members.splice(this.members.indexOf(child), 1);
    child._owner = undefined;
    this.relayout();
  }

  private revealFrom(child: Widget): void {
    this.reveal(child);
    this._owner?.revealFrom(this);
  }

  private isShown(): boolean {
    return this.props.visible && (this._owner?.isShown() ?? true);
  }

  private reanimate(deep: boolean): void {
    this.stopAnimation?.();
    this.stopAnimation = this._host && this.isShown() ? this.animate(this._host.clock) : undefined;
    if (deep) for (const child of this.members) child.reanimate(true);
  }
}
