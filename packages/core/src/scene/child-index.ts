import { type Box, isEmpty, overlaps } from '../geometry/box.js';
import type { SceneNode } from './node.js';

const SMALLEST_CELL = 4;

/** Far-apart cells may share a key. That costs a bounds test, and no view is wide enough to meet a key twice. */
function key(column: number, row: number): number {
  return ((column & 0x7fff) << 15) | (row & 0x7fff);
}

/** The cell size, a power of two, that is at least as large as `length`. */
function cellFor(length: number): number {
  let size = SMALLEST_CELL;
  while (size < length) size *= 2;
  return size;
}

interface Grid {
  readonly width: number;
  readonly height: number;
  readonly cells: Map<number, Set<SceneNode>>;
}

/**
 * Finds the children of a large group that touch a box. There is a grid for each size of child, and
 * a child is filed once, under its top left corner, so it reaches at most one cell further.
 */
export class ChildIndex {
  private readonly grids = new Map<number, Grid>();

  add(node: SceneNode): void {
    if (isEmpty(node._extent)) return;
    const [{ cells }, at] = this.locate(node._extent);
    const cell = cells.get(at);
    if (cell) cell.add(node);
    else cells.set(at, new Set([node]));
  }

  remove(node: SceneNode): void {
    if (isEmpty(node._extent)) return;
    const [{ cells }, at] = this.locate(node._extent);
    const cell = cells.get(at)!;
    cell.delete(node);
    if (cell.size === 0) cells.delete(at);
  }

  /** The children that touch `view`, back to front. */
  find(view: Box): SceneNode[] {
    const found: SceneNode[] = [];
    for (const { width, height, cells } of this.grids.values()) {
      if (cells.size === 0) continue;
      for (let row = Math.floor((view.y + 1) / height) - 1; row * height < view.y + view.height; row++) {
        for (
          let column = Math.floor((view.x + 1) / width) - 1;
          column * width < view.x + view.width;
          column++
        ) {
          const cell = cells.get(key(column, row));
          if (cell) for (const node of cell) if (overlaps(node._extent, view)) found.push(node);
        }
      }
    }
    return found.sort((a, b) => a._rank - b._rank);
  }

  private locate(box: Box): [Grid, number] {
    const [width, height] = [cellFor(box.width), cellFor(box.height)];
    const name = Math.log2(width) * 64 + Math.log2(height);
    let grid = this.grids.get(name);
    if (!grid) {
      grid = { width, height, cells: new Map() };
      this.grids.set(name, grid);
    }
    return [grid, key(Math.floor(box.x / width), Math.floor(box.y / height))];
  }
}
