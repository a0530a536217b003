import { DotglassError } from '../errors.js';
import { type Box, EVERYTHING } from '../geometry/box.js';
import { Damage } from '../geometry/damage.js';
import { Bitmap, checkBitmap } from '../raster/bitmap.js';
import { Painter } from '../raster/painter.js';
import { Group } from '../scene/group.js';
import { draw } from '../scene/render.js';
import { orient, type Orientation } from './orientation.js';

/** Keeps the frame, in panel coordinates, up to date with the scene or with a user's own bitmap. */
export class Compositor {
  readonly scene: Group = new Group();
  readonly frame: Bitmap;
  /** The picture before it is turned, mirrored and inverted. */
  canvas: Bitmap;
  private damage: Damage;
  private showsBitmap = false;

  constructor(
    panel: { width: number; height: number },
    public orientation: Orientation,
    private readonly onChange: () => void,
  ) {
    this.frame = new Bitmap(panel.width, panel.height);
    this.canvas = this.newCanvas();
    this.damage = this.newDamage();
    this.scene._onDamage = (box): void => {
      this.damage.add(this.showsBitmap ? EVERYTHING : box);
      this.showsBitmap = false;
      if (this.isDirty) onChange();
    };
  }

  get isDirty(): boolean {
    return !this.damage.isEmpty;
  }

  reorient(changes: Partial<Orientation>): void {
    const [before, after] = [this.orientation, { ...this.orientation, ...changes }];
    if (
      before.rotation === after.rotation &&
      before.mirror === after.mirror &&
      before.inverted === after.inverted
    )
      return;
    this.orientation = after;
    const canvas = this.newCanvas();
    // A user's bitmap no longer fits once width and height have swapped.
    if (canvas.width !== this.canvas.width) [this.canvas, this.showsBitmap] = [canvas, false];
    this.damage = this.newDamage();
    this.onChange();
  }

  /** Shows a copy of `bitmap` until the scene next changes. */
  show(bitmap: Bitmap): void {
    const { width, height } = this.canvas;
    checkBitmap(bitmap, 'The frame');
    if (bitmap.width !== width || bitmap.height !== height) {
      throw new DotglassError(
        'bad-value',
        `The frame is ${bitmap.width}x${bitmap.height}, but the display is ${width}x${height}.`,
      );
    }
    this.canvas.data.set(bitmap.data);
    this.showsBitmap = true;
    this.damage.add(EVERYTHING);
  }

  /** Repaints what is dirty, and returns the regions of the frame that may have changed. */
  compose(): Box[] {
    const regions = this.damage.take();
    try {
      if (!this.showsBitmap) for (const region of regions) this.repaint(region);
    } catch (error) {
      // A user's draw function threw. The frame is untouched, and the regions are still owed.
      for (const region of regions) this.damage.add(region);
      throw error;
    }
    return regions.map((region) => orient(this.canvas, region, this.frame, this.orientation));
  }

  private repaint(region: Box): void {
    const painter = new Painter(this.canvas);
    painter.fill(region.x, region.y, region.width, region.height, 'clear');
    painter.within(0, 0, region, () => draw(painter, this.scene));
  }

  private newCanvas(): Bitmap {
    const { width, height } = this.frame;
    return this.orientation.rotation % 180 === 0 ? new Bitmap(width, height) : new Bitmap(height, width);
  }

  private newDamage(): Damage {
    const damage = new Damage({ x: 0, y: 0, width: this.canvas.width, height: this.canvas.height });
    damage.add(EVERYTHING);
    return damage;
  }
}
