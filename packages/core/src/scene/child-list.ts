import type { SceneNode } from './node.js';

/** Up to this many children, shifting an array costs next to nothing. */
const SHORT = 1024;

const byRank = (a: SceneNode, b: SceneNode): number => a._rank - b._rank;

/**
 * A group's children, back to front. Their ranks give the order. Shifting a long array for each change would
 * make a run of changes quadratic, so unless it is being read, it is left behind and put right when next needed.
 */
export class ChildList {
  private readonly members = new Set<SceneNode>();
  private readonly array: SceneNode[] = [];
  private state: 'read' | 'unread' | 'behind' = 'unread';
  private lowest = 0;
  private highest = 0;

  get size(): number {
    return this.members.size;
  }

  get nodes(): readonly SceneNode[] {
    const { array } = this;
    if (this.state === 'behind') {
      array.length = 0;
      for (const node of this.members) array.push(node);
      array.sort(byRank);
    }
    this.state = 'read';
    return array;
  }

  insert(index: number, node: SceneNode): void {
    const isLast = index >= this.size;
    if (isLast) node._rank = ++this.highest;
    else if (index === 0) node._rank = --this.lowest;
    else node._rank = this.rankBefore(index);
    this.members.add(node);
    if (isLast && this.state !== 'behind') this.array.push(node);
    else if (this.keepsUp()) this.array.splice(index, 0, node);
  }

  remove(node: SceneNode): void {
    const { array } = this;
    this.members.delete(node);
    if (this.state !== 'behind' && array.at(-1) === node) array.pop();
    else if (this.keepsUp()) array.splice(array.indexOf(node), 1);
    if (this.size > 0) return;
    array.length = 0;
    this.state = 'unread';
  }

  /** Decides whether the array follows a change. */
  private keepsUp(): boolean {
    const follows = this.state === 'read' || (this.state === 'unread' && this.size <= SHORT);
    this.state = follows ? 'unread' : 'behind';
    return follows;
  }

  private rankBefore(index: number): number {
    const { nodes } = this;
    const middle = (nodes[index - 1]._rank + nodes[index]._rank) / 2;
    if (middle > nodes[index - 1]._rank && middle < nodes[index]._rank) return middle;
    nodes.forEach((node, rank) => (node._rank = rank));
    this.lowest = 0;
    this.highest = nodes.length;
    return index - 0.5;
  }
}
