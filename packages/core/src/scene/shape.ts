import * as check from '../check.js';
import type { Point } from '../geometry/box.js';
import type { Ink, Pattern } from '../raster/ink.js';
import { type NodeProps, SceneNode } from './node.js';

/** What every node that is drawn in one ink has. */
export interface InkedProps extends NodeProps {
  /** Default: `'set'`. */
  ink: Ink;
}

/** What every closed shape has. */
export interface ShapeProps extends InkedProps {
  /** `true` or a pattern fills the shape. Default: the outline alone. */
  fill: boolean | Pattern;
}

/** What every shape with an outline of any width has. */
export interface OutlinedProps extends ShapeProps {
  /** Width of the outline, measured inwards. Default: 1. */
  thickness: number;
}

const checkPattern = check.list(check.integer(0, 255), 8, 8);
const checkFill: check.Check<boolean | Pattern> = (value, name) =>
  typeof value === 'boolean' ? value : checkPattern(value, name);

export const checkPoints = check.list(check.list(check.coordinate, 2, 2)) as unknown as check.Check<
  readonly Point[]
>;
export const checkScale = check.integer(1, 256);
export const inkChecks = { ink: check.oneOf('set', 'clear', 'invert') };
export const inkDefaults = { ink: 'set' } as const;
export const shapeChecks = { ...inkChecks, fill: checkFill };
export const shapeDefaults = { ...inkDefaults, fill: false };
export const outlineChecks = { ...shapeChecks, thickness: check.length };
export const outlineDefaults = { ...shapeDefaults, thickness: 1 };

/** A node that is drawn in one ink. */
export abstract class Inked<Props extends InkedProps> extends SceneNode<Props> {
  get ink(): Ink {
    return this._props.ink;
  }
  set ink(ink: Ink) {
    this._change({ ink });
  }
}

/** A node that is drawn as an outline or filled. */
export abstract class Shape<Props extends ShapeProps> extends Inked<Props> {
  get fill(): boolean | Pattern {
    return this._props.fill;
  }
  set fill(fill: boolean | Pattern) {
    this._change({ fill });
  }
}

/** A shape with an outline of any width. */
export abstract class Outlined<Props extends OutlinedProps> extends Shape<Props> {
  get thickness(): number {
    return this._props.thickness;
  }
  set thickness(thickness: number) {
    this._change({ thickness });
  }
}
