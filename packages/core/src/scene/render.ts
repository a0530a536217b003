import { Bitmap } from '../raster/bitmap.js';
import { Painter } from '../raster/painter.js';
import { draw } from './draw.js';
import type { SceneNode } from './node.js';

/** Draws a node whole on a new bitmap. Without a size, the bitmap reaches from (0, 0) to the node's far corner. */
export function render(node: SceneNode, size?: { readonly width: number; readonly height: number }): Bitmap {
  const { x, y, width, height } = size ? { x: 0, y: 0, width: size.width, height: size.height } : node.bounds;
  const bitmap = new Bitmap(Math.max(0, x + width), Math.max(0, y + height));
  draw(new Painter(bitmap), node);
  return bitmap;
}
