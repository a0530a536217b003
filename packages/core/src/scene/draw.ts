import type { Painter } from '../raster/painter.js';
import type { OnFailure, SceneNode } from './node.js';

/** Draws a node where it stands. With `onFailure`, a node that throws does not keep the others from being drawn. */
export function draw(painter: Painter, node: SceneNode, onFailure?: OnFailure): void {
  if (!node.visible) return;
  try {
    painter.within(node.x, node.y, undefined, () => node._paint(painter, onFailure));
  } catch (error) {
    if (!onFailure) throw error;
    onFailure(node, error);
  }
}
