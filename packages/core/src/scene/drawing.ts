import * as check from '../check.js';
import type { Box } from '../geometry/box.js';
import type { Painter } from '../raster/painter.js';
import { NodeKind, type NodeProps, SceneNode } from './node.js';

/** The properties of a {@link Drawing}. */
export interface DrawingProps extends NodeProps {
  width: number;
  height: number;
  /** Called for each dirty region that touches the box, and clipped to both. */
  draw: (painter: Painter) => void;
}

const kind = new NodeKind<Omit<DrawingProps, keyof NodeProps>>(
  'Drawing',
  { width: check.length, height: check.length, draw: check.callback<DrawingProps['draw']> },
  { width: 0, height: 0 },
);

/** A box that you draw yourself. Call `invalidate()` when it would look different. */
export class Drawing extends SceneNode<DrawingProps> {
  constructor(options: Partial<DrawingProps> & Pick<DrawingProps, 'draw'>) {
    super(kind, options);
  }

  get width(): number {
    return this._props.width;
  }
  set width(width: number) {
    this._change({ width });
  }

  get height(): number {
    return this._props.height;
  }
  set height(height: number) {
    this._change({ height });
  }

  get draw(): (painter: Painter) => void {
    return this._props.draw;
  }
  set draw(draw: (painter: Painter) => void) {
    this._change({ draw });
  }

  /** @internal */
  protected _measure(): Box {
    return { x: 0, y: 0, width: this.width, height: this.height };
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.within(0, 0, this._measure(), () => this.draw(painter));
  }
}
