import { type Box, Drawing, type Painter } from '@dotglass/core';
import { boxWithin, focusables } from '../focus.js';
import type { Size } from '../kind.js';
import { drawMore, drawScrollBar, MORE_WIDTH, SCROLL_BAR_WIDTH } from '../look/marks.js';
import { clamp } from '../look/metrics.js';
import { Container, type ContainerProps } from './container.js';

/**
 * A layout whose children may not fit. It then keeps the focus in view, and shows a scroll bar at the right, or
 * an arrow at the side where there is more.
 */
export abstract class Scrolling<Props extends ContainerProps> extends Container<Props> {
  /** @internal How far the content has moved left and up. */
  protected _scroll = { x: 0, y: 0 };
  /** @internal The furthest that it can. */
  protected _reach = { x: 0, y: 0 };
  /** @internal Lies over the children. */
  private readonly _marks = new Drawing({ draw: (painter): void => this._drawMarks(painter) });

  /** @internal Sizes the children for `room`. Returns the room that they take, and how to place them from a corner. */
  protected abstract _plan(room: Size): Size & { place(x: number, y: number): void };

  protected override arrange(): void {
    const { inner, box } = this;
    let room: Size = inner;
    let plan = this._plan(room);
    if (plan.height > inner.height) {
      room = {
        width: Math.max(0, Math.min(inner.width, box.width - inner.x - SCROLL_BAR_WIDTH)),
        height: inner.height,
      };
      plan = this._plan(room);
    }
    const reach = { x: Math.max(0, plan.width - room.width), y: Math.max(0, plan.height - room.height) };
    const scroll = { x: clamp(this._scroll.x, 0, reach.x), y: clamp(this._scroll.y, 0, reach.y) };
    const overflows = reach.x + reach.y > 0;
    this._reach = reach;
    this._scroll = scroll;
    plan.place(inner.x - scroll.x, inner.y - scroll.y);
    if (!overflows) return this._marks.detach();
    this._marks.set({ width: box.width, height: box.height });
    this.node.add(this._marks);
  }

  protected override reveal(): void {
    const focused = this._host?.focused;
    if (!focused || this._reach.x + this._reach.y === 0) return;
    const spot = boxWithin(focused, this, focused._spot);
    const all = focusables(this);
    const isWhole = focused._spot.height === focused.box.height;
    // The first and last controls bring along whatever lies beyond them, such as a heading.
    const edge = { first: isWhole && all[0] === focused, last: isWhole && all.at(-1) === focused };
    this._scrollTo(this._revealing(spot, 'x', edge), this._revealing(spot, 'y', edge));
  }

  /** @internal */
  protected _scrollTo(x: number, y: number): void {
    const scroll = { x: clamp(x, 0, this._reach.x), y: clamp(y, 0, this._reach.y) };
    if (scroll.x === this._scroll.x && scroll.y === this._scroll.y) return;
    this._scroll = scroll;
    this._host?.schedule(this);
  }

  /** @internal */
  protected _drawMarks(painter: Painter): void {
    const { box, _scroll: scroll, _reach: reach } = this;
    const right = box.width - (reach.y > 0 ? SCROLL_BAR_WIDTH : 0);
    if (scroll.x > 0) drawMore(painter, 'left', 0, box.height);
    if (scroll.x < reach.x) drawMore(painter, 'right', right - MORE_WIDTH, box.height);
    if (reach.y === 0) return;
    painter.fill(right, 0, SCROLL_BAR_WIDTH, box.height, 'clear');
    const look = this.focused ? 'focused' : 'plain';
    drawScrollBar(
      painter,
      { ...box, x: 0, y: 0 },
      box.height / (box.height + reach.y),
      scroll.y / reach.y,
      look,
    );
  }

  /** @internal The scroll along an axis that shows a spot. */
  private _revealing(spot: Box, axis: 'x' | 'y', edge: { first: boolean; last: boolean }): number {
    const side = axis === 'x' ? 'width' : 'height';
    const margin = axis === 'x' ? MORE_WIDTH + (this._reach.y > 0 ? SCROLL_BAR_WIDTH : 0) : 0;
    const scroll = this._scroll[axis];
    const furthest = scroll + spot[axis] - this.inner[axis] - (axis === 'x' ? MORE_WIDTH : 0);
    const nearest = scroll + spot[axis] + spot[side] - this.inner[axis] - this.inner[side] + margin;
    if (nearest > furthest) return furthest;
    if (edge.first && !this._leadsFocus) return nearest;
    return edge.last && !this._leadsFocus ? furthest : clamp(scroll, nearest, furthest);
  }
}
