import { type Size, widgetKind } from '../kind.js';
import type { Widget } from '../widget.js';
import {
  Container,
  containerChecks,
  containerDefaults,
  type ContainerProps,
  placeWithin,
} from './container.js';

const kind = widgetKind<ContainerProps>('Stack', containerChecks, containerDefaults);

/** The size that holds any one of some widgets. */
export function largestOf(widgets: readonly Widget[]): Size {
  const most = (axis: keyof Size): number => Math.max(0, ...widgets.map((widget) => widget.preferred[axis]));
  return { width: most('width'), height: most('height') };
}

/** Widgets over each other, the last on top. An empty one that grows is a spacer. */
export class Stack extends Container<ContainerProps> {
  constructor(options: Partial<ContainerProps> = {}, children: readonly Widget[] = []) {
    super(kind, options, children);
  }

  protected measureContent(): Size {
    return largestOf(this.shown);
  }

  protected override arrange(): void {
    for (const child of this.shown) placeWithin(child, this.inner, this.props.align);
  }
}
