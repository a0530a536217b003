import {
  type Box,
  type Clock,
  DotglassError,
  Drawing,
  Group,
  type Input,
  type Painter,
} from '@dotglass/core';
import type { Stop } from './animation.js';
import { Animator } from './animator.js';
import type { Size, WidgetKind, WidgetProps } from './kind.js';
import { defaultTheme, type Theme } from './theme.js';

/** @internal What the widgets of a `Ui` can ask of it. */
export interface Host {
  readonly theme: Theme;
  /** Absent once the interface has stopped moving for good. */
  readonly clock: Clock | undefined;
  readonly focused: Widget | undefined;
  /** How many inputs there have been. */
  readonly inputs: number;
  /** Runs `act`, and only then lays out and sees to the focus. */
  change(act: () => void): void;
  /** Lays out a widget's children as soon as any change in progress is done. */
  schedule(widget: Widget): void;
  /** Moves the focus on if its widget can no longer have it, or into `within`, if that has a place for it. */
  checkFocus(within?: Widget): void;
  /** Runs the user's code. What it throws or rejects with goes to the error hook. */
  guard(act: () => unknown): void;
}

/** A control that grows is never squeezed below about one row, since it could not be used. */
const LEAST_CONTROL = 9;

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
  /** @internal The widget within this one, or this one itself, that last had the focus. */
  _lastFocus: Widget | undefined;
  /** @internal Whether the parent keeps it out of sight, whatever `visible` says. */
  _parked = false;
  /** @internal Whether it passes the focus among its children itself while it has it. */
  _leadsFocus = false;
  private readonly surface = new Drawing({ draw: (painter): void => this.draw(painter) });
  private readonly members: Widget[] = [];
  private current: Props;
  private natural: Size | undefined;
  /** @internal */
  private readonly _animator = new Animator();
  /** @internal What `focusable` said when the focus was last seen to. */
  private _wasFocusable = false;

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
    this.natural ??= this.measure();
    const { width, height } = this.natural;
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
    const changed = (key: string): boolean =>
      !Object.is(before[key as keyof Props], after[key as keyof Props]);
    if (!Object.keys(changes).some(changed)) return this;
    this._inOneChange(() => {
      this.current = after;
      this.changed(before);
      this.node.visible = this._isIn;
      this.node.invalidate();
      this.relayout();
      if (['width', 'height', 'grow', 'visible'].some(changed)) this._owner?.relayout();
      if (changed('visible')) this.reanimate(true);
      if (changed('visible') || changed('enabled')) this._host?.checkFocus();
    });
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

  /** @internal Whether it takes part in its parent. */
  get _isIn(): boolean {
    return this.props.visible && !this._parked;
  }

  /** @internal The part that must be in view while it has the focus. */
  get _spot(): Box {
    return { ...this.box, x: 0, y: 0 };
  }

  /** @internal The least that it may be given where room is short. */
  _least(axis: keyof Size): number {
    const wanted = this.preferred[axis];
    if (this.props.grow === 0) return wanted;
    return this.focusable ? Math.min(wanted, LEAST_CONTROL) : 0;
  }

  /** @internal Joins or leaves an interface, or takes its new theme. */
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
    const { focusable } = this;
    if (focusable !== this._wasFocusable) this._host?.checkFocus();
    this._wasFocusable = focusable;
  }

  /** @internal */
  _noteFocus(): void {
    this.focusChanged();
    this.repaint();
    this.reanimate(false);
  }

  /** @internal Has each ancestor bring it into view. */
  _reveal(): void {
    this._owner?.reveal(this);
    this._owner?._reveal();
  }

  /** @internal */
  _park(parked: boolean): void {
    this._parked = parked;
    this.node.visible = this._isIn;
    this.reanimate(true);
    this._host?.checkFocus();
  }

  /** @internal Calls a handler of the user's. */
  _tell(act: () => unknown): void {
    if (this._host) this._host.guard(act);
    else act();
  }

  /** @internal Notes a property that has followed the data, with no further effect. */
  protected _note(changes: Partial<Props>): void {
    this.current = { ...this.current, ...changes };
  }

  /** @internal */
  protected _inOneChange(act: () => void): void {
    if (this._host) this._host.change(act);
    else act();
  }

  /** @internal Makes these the children, in this order. Those that stay keep their state and the focus. */
  protected _setChildren(children: readonly Widget[]): void {
    const { members } = this;
    if (children.length === members.length && children.every((child, index) => child === members[index]))
      return;
    this._inOneChange(() => {
      const staying = new Set(children);
      this.adopt([...staying]);
      this.release(members.filter((child) => !staying.has(child)));
    });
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

  /** Called when the focus is within `child` and either has moved, so that a container can bring it into view. */
  protected reveal(child: Widget): void;
  protected reveal(): void {}

  /** Starts whatever should move now, if anything. It is stopped, and asked for again, after any change, with its timing kept. It never runs while hidden. */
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
    this._inOneChange(() => {
      for (const child of children) {
        const stays = child._owner === this;
        child._owner?.forget(child, stays);
        child._owner = this;
        this.members.push(child);
        if (!stays) child._attach(this._host);
      }
      this.relayout();
      this._host?.checkFocus();
    });
  }

  /** Takes children out. */
  protected release(children: readonly Widget[]): void {
    this._inOneChange(() => {
      for (const child of new Set(children.filter(({ _owner: owner }) => owner === this))) {
        child.node.detach();
        this.forget(child, false);
        child._attach(undefined);
      }
    });
  }

  private forget(child: Widget, stays: boolean): void {
    this.members.splice(this.members.indexOf(child), 1);
    child._owner = undefined;
    if (stays) return;
    if (child._parked) child._park(false);
    this.relayout();
    this._host?.checkFocus();
  }

  private isShown(): boolean {
    return this._isIn && (this._owner?.isShown() ?? true);
  }

  private reanimate(deep: boolean): void {
    this._animator.restart(this.isShown() ? this._host?.clock : undefined, (clock) => this.animate(clock));
    if (deep) for (const child of this.members) child.reanimate(true);
  }
}
