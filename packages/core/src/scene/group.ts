import * as check from '../check.js';
import { DotglassError } from '../errors.js';
import {
  type Box,
  EVERYTHING,
  intersection,
  isEmpty,
  moved,
  NOTHING,
  overlaps,
  same,
  union,
} from '../geometry/box.js';
import { limits } from '../limits.js';
import type { Painter } from '../raster/painter.js';
import { ChildIndex } from './child-index.js';
import { NodeKind, type NodeProps, SceneNode } from './node.js';
import { draw } from './render.js';

/** The properties of a {@link Group}. */
export interface GroupProps extends NodeProps {
  /** Children show only within this box, measured from the group's origin. */
  clip: Box | undefined;
}

/** Up to this many children, looking at each is faster than keeping an index. */
const FEW = 24;

const checkBox = check.record<Box>(
  { x: check.coordinate, y: check.coordinate, width: check.length, height: check.length },
  { x: 0, y: 0 },
);
const checkNode = check.that<SceneNode>('a scene node', (value) => value instanceof SceneNode);
const kind = new NodeKind('Group', { clip: check.optional(checkBox) }, {});

/** Nodes that move, clip and hide together. Later children are drawn over earlier ones. */
export class Group extends SceneNode<GroupProps> {
  /** @internal Set on the root of a display's scene. */
  _onDamage: ((box: Box) => void) | undefined;
  private readonly nodes: SceneNode[] = [];
  private index: ChildIndex | undefined;
  /** Holds every child. With an index it only grows, since shrinking would mean looking at them all. */
  private content: Box = NOTHING;

  constructor(options: Partial<GroupProps> = {}, children: readonly SceneNode[] = []) {
    super(kind, options);
    this.splice(0, children);
  }

  get clip(): Box | undefined {
    return this._props.clip;
  }
  set clip(clip: Box | undefined) {
    this._change({ clip });
  }

  /** The children, back to front. */
  get children(): readonly SceneNode[] {
    return this.nodes;
  }

  override get bounds(): Box {
    const exact = this.nodes.reduce((box, node) => (node.visible ? union(box, node.bounds) : box), NOTHING);
    return moved(this.clipped(exact), this.x, this.y);
  }

  /** Puts nodes at the front. A node that is already in a group, this one included, moves. */
  add(...nodes: SceneNode[]): this {
    return this.splice(Infinity, nodes);
  }

  /** Puts nodes at a place in the order; 0 is the back. */
  insert(index: number, ...nodes: SceneNode[]): this {
    return this.splice(check.integer(0, this.nodes.length)(index, 'The index'), nodes);
  }

  /** Takes nodes out. Those that are not children are ignored. */
  remove(...nodes: SceneNode[]): this {
    for (const node of nodes) {
      if (node._owner !== this) continue;
      this._damage(node._extent);
      this.nodes.splice(this.nodes.lastIndexOf(node), 1);
      this.file(node, NOTHING);
      node._owner = undefined;
    }
    return this;
  }

  /** Takes every child out. */
  clear(): this {
    while (this.nodes.length) this.remove(this.nodes[this.nodes.length - 1]);
    return this;
  }

  override invalidate(): void {
    // The root has no group to remember where it was.
    this._onDamage?.(EVERYTHING);
    super.invalidate();
  }

  /** @internal Marks a box, in the children's coordinates, for repainting. */
  _damage(changed: Box): void {
    const box = this.clipped(changed);
    if (isEmpty(box) || !this.visible) return;
    const outside = moved(box, this.x, this.y);
    this._onDamage?.(outside);
    this._owner?._damage(outside);
  }

  /** @internal Notes where a child is now. */
  _place(node: SceneNode): void {
    const extent = node._reach();
    if (!same(extent, node._extent)) this.file(node, extent);
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.within(0, 0, this.clip, () => {
      const { view } = painter;
      for (const node of this.index?.find(view) ?? this.nodes) {
        if (!isEmpty(node._extent) && overlaps(node._extent, view)) draw(painter, node);
      }
    });
  }

  /** @internal */
  protected _measure(): Box {
    return this.clipped(this.content);
  }

  private clipped(box: Box): Box {
    return this.clip ? intersection(box, this.clip) : box;
  }

  private file(node: SceneNode, extent: Box): void {
    this.index?.remove(node);
    node._extent = extent;
    this.index?.add(node);
    if (this.nodes.length === 0) this.index = undefined;
    this.content = this.index
      ? union(this.content, extent)
      : this.nodes.reduce((box, each) => union(box, each._extent), NOTHING);
    this._owner?._place(this);
  }

  private splice(index: number, given: readonly SceneNode[]): this {
    const nodes = new Set(given);
    for (const node of nodes) this.admit(checkNode(node, 'A child'));
    for (const node of nodes) node.detach();
    const first = Math.min(index, this.nodes.length);
    let at = first;
    for (const node of nodes) {
      this.nodes.splice(at++, 0, node);
      node._owner = this;
    }
    for (at = first; at < this.nodes.length; at++)
      this.nodes[at]._rank = at ? this.nodes[at - 1]._rank + 1 : 0;
    if (!this.index && this.nodes.length > FEW) {
      this.index = new ChildIndex();
      for (const node of this.nodes) this.index.add(node);
    }
    for (const node of nodes) node.invalidate();
    return this;
  }

  /** Throws unless `node` may become a child. */
  private admit(node: SceneNode): void {
    if (node instanceof Group && node._onDamage)
      throw new DotglassError('bad-value', "A display's scene cannot be added to a group.");
    let depth = levels(node);
    for (const ancestor of lineage(this)) {
      if (ancestor === node)
        throw new DotglassError(
          'bad-value',
          'A group cannot be added to itself or to one of its own children.',
        );
      depth++;
    }
    if (depth > limits.sceneDepth)
      throw new DotglassError('limit', `A scene may be at most ${limits.sceneDepth} groups deep.`);
  }
}

function* lineage(group: Group | undefined): Generator<Group> {
  for (; group; group = group._owner) yield group;
}

function levels(node: SceneNode): number {
  return node instanceof Group
    ? 1 + node.children.reduce((most, child) => Math.max(most, levels(child)), 0)
    : 0;
}
