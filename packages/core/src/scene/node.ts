import * as check from '../check.js';
import { type Box, isEmpty, moved, NOTHING } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';

/** What every node has. */
export interface NodeProps {
  /** Where the node's origin is in its group. Default: 0. */
  x: number;
  y: number;
  /** Default: `true`. */
  visible: boolean;
}

/** The properties of a group. */
export interface GroupProps extends NodeProps {
  /** Children show only within this box, measured from the group's origin. */
  clip: Box | undefined;
}

/** A group, as its children see it. */
export interface Parent extends SceneNode<GroupProps> {
  clip: Box | undefined;
  readonly children: readonly SceneNode[];
  add(...nodes: SceneNode[]): this;
  insert(index: number, ...nodes: SceneNode[]): this;
  remove(...nodes: SceneNode[]): this;
  clear(): this;
  /** @internal Marks a box, in the children's coordinates, for repainting. */
  _damage(changed: Box): void;
  /** @internal Notes where a child is now. */
  _place(node: SceneNode): void;
}

/** The properties of one kind of node: how each is checked, and what it starts as. */
export class NodeKind<Props> {
  readonly read: check.Check<Props & NodeProps>;
  readonly checks: Readonly<Record<string, check.Check<unknown> | undefined>>;

  constructor(
    readonly name: string,
    checks: check.Checks<Props>,
    defaults: Partial<Props>,
  ) {
    const all = { x: check.coordinate, y: check.coordinate, visible: check.flag, ...checks } as check.Checks<
      Props & NodeProps
    >;
    this.checks = Object.assign(Object.create(null) as object, all);
    this.read = check.record(all, { x: 0, y: 0, visible: true, ...defaults } as Partial<Props & NodeProps>);
  }
}

/** @internal Hears of a node that threw while it was drawn. */
export type OnFailure = (node: SceneNode, error: unknown) => void;

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | undefined)?.constructor === Object;
}

/** Lists and plain objects are equal by content, everything else by identity. */
function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isPlain(a) || !isPlain(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => equal(a[key], b[key]));
}

/** Anything in a scene. Setting a property marks the old and the new bounds for repainting. */
export abstract class SceneNode<Props extends NodeProps = NodeProps> {
  /** @internal */
  _owner: Parent | undefined;
  /** @internal Where the node may have dots, in its group's coordinates. Kept only while it has a group. */
  _extent: Box = NOTHING;
  /** @internal Rises from the back of the group to the front. */
  _rank = 0;
  /** @internal Replaced whole by each change, so that caches can compare it by identity. */
  protected _props: Readonly<Props>;
  private readonly kind: Pick<NodeKind<unknown>, 'name' | 'checks' | 'read'>;

  /** @internal */
  constructor(kind: Pick<NodeKind<Props>, 'name' | 'checks' | 'read'>, options: Partial<Props>) {
    this.kind = kind;
    this._props = kind.read(options, kind.name);
  }

  get x(): number {
    return this._props.x;
  }
  set x(x: number) {
    this._change({ x });
  }

  get y(): number {
    return this._props.y;
  }
  set y(y: number) {
    this._change({ y });
  }

  get visible(): boolean {
    return this._props.visible;
  }
  set visible(visible: boolean) {
    this._change({ visible });
  }

  /** The group that holds this node. */
  get parent(): Parent | undefined {
    return this._owner;
  }

  /** The box around the node's dots, in its group's coordinates. */
  get bounds(): Box {
    return moved(this._measure(), this.x, this.y);
  }

  /** Changes several properties: all of them, or none if one is wrong. */
  set(changes: Partial<Props>): this {
    this._change(changes);
    return this;
  }

  /** Asks for a repaint after something changed that no setter saw, such as the dots of a bitmap. */
  invalidate(): void {
    const before = this._extent;
    this._owner?._place(this);
    this._owner?._damage(before);
    this._owner?._damage(this._extent);
  }

  /** Takes the node out of its group. */
  detach(): void {
    this._owner?.remove(this);
  }

  /** @internal What `_extent` should be now. */
  _reach(): Box {
    const box = this.visible ? this._measure() : NOTHING;
    return isEmpty(box) ? NOTHING : moved(box, this.x, this.y);
  }

  /** @internal */
  protected _change(changes: object): void {
    const { name, checks, read } = this.kind;
    let next: Record<string, unknown> | undefined;
    for (const [key, given] of Object.entries(changes)) {
      // An unknown key goes to `read`, whose error lists the known ones.
      const value = checks[key] ? checks[key](given, `${name}.${key}`) : read(changes, name);
      if (!equal(value, this._props[key as keyof Props])) (next ??= { ...this._props })[key] = value;
    }
    if (!next) return;
    this._props = next as Props;
    this.invalidate();
  }

  /** @internal The box around the node's dots, from its own origin. */
  protected abstract _measure(): Box;

  /** @internal Draws the node at the painter's origin. */
  abstract _paint(painter: Painter, onFailure?: OnFailure): void;
}
