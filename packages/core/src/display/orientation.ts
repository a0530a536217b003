import type { Box } from '../geometry/box.js';
import type { Bitmap } from '../raster/bitmap.js';
import { Painter } from '../raster/painter.js';

/** Degrees by which the picture is turned clockwise on the panel. */
export type Rotation = 0 | 90 | 180 | 270;

/** How the scene's picture lies on the panel. */
export interface Orientation {
  readonly rotation: Rotation;
  /** Swaps the scene's left and right. */
  readonly mirror: boolean;
  /** Swaps lit and dark. */
  readonly inverted: boolean;
}

/** Copies a region of the scene's canvas to the panel's frame, and returns where it landed. */
export function orient(
  canvas: Bitmap,
  box: Box,
  frame: Bitmap,
  { rotation, mirror, inverted }: Orientation,
): Box {
  if (rotation === 0 && !mirror && !inverted) {
    // The canvas is right outside the box too, so whole rows can go in one copy.
    frame.data.set(
      canvas.data.subarray(box.y * canvas.stride, (box.y + box.height) * canvas.stride),
      box.y * frame.stride,
    );
    return box;
  }
  const flipX = (rotation === 180 || rotation === 270) !== mirror;
  const flipY = rotation === 90 || rotation === 180;
  const swaps = rotation === 90 || rotation === 270;
  const left = flipX ? canvas.width - box.x - box.width : box.x;
  const top = flipY ? canvas.height - box.y - box.height : box.y;
  const landed = swaps
    ? { x: top, y: left, width: box.height, height: box.width }
    : { ...box, x: left, y: top };

  const painter = new Painter(frame);
  painter.fill(landed.x, landed.y, landed.width, landed.height, inverted ? 'set' : 'clear');
  if (rotation === 0 && !mirror) {
    painter.within(0, 0, box, () => painter.bitmap(canvas, 0, 0, { ink: 'invert' }));
    return landed;
  }
  for (let y = box.y; y < box.y + box.height; y++) {
    const down = flipY ? canvas.height - 1 - y : y;
    for (let x = box.x; x < box.x + box.width; x++) {
      const byte = canvas.data[y * canvas.stride + (x >> 3)];
      if (byte === 0) x |= 7;
      if ((byte & (0x80 >> (x & 7))) === 0) continue;
      const across = flipX ? canvas.width - 1 - x : x;
      if (swaps) frame.set(down, across, !inverted);
      else frame.set(across, down, !inverted);
    }
  }
  return landed;
}
