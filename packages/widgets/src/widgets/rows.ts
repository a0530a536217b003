import type { Input, Painter } from '@dotglass/core';
import { rowStepOf } from '../focus.js';
import { Widget, type WidgetProps } from '../widget.js';
import { clamp, rowHeight } from './parts.js';

const SCROLLBAR_WIDTH = 4;

/**
 * Rows with a cursor, of which only those in view are drawn. They scroll by whole rows, so the picture
 * moves as one piece and the planners can find the shift.
 */
export abstract class Rows<Props extends WidgetProps> extends Widget<Props> {
  /** The first row in view. */
  protected top = 0;

  override get focusable(): boolean {
    return this.count > 0;
  }

  protected abstract get count(): number;

  protected abstract get cursor(): number;

  /** Dots above the first row. */
  protected get headHeight(): number {
    return 0;
  }

  override handle(input: Input): boolean {
    if (input === 'select') {
      this.activate(this.cursor);
      return true;
    }
    const next = this.cursor + rowStepOf(input);
    // Past either end, the focus moves on.
    if (next === this.cursor || next < 0 || next >= this.count) return false;
    this.moveCursor(next);
    return true;
  }

  protected abstract moveCursor(row: number): void;

  protected abstract activate(row: number): void;

  protected abstract drawItem(painter: Painter, row: number, y: number, width: number): void;

  protected override draw(painter: Painter): void {
    const { count, cursor, headHeight, box } = this;
    const pitch = rowHeight(this.theme);
    const fitting = Math.max(1, Math.floor((box.height - headHeight) / pitch));
    const scrolls = count > fitting;
    const top = (this.top = clamp(
      clamp(this.top, cursor - fitting + 1, cursor),
      0,
      Math.max(0, count - fitting),
    ));
    for (let row = top; row < Math.min(count, top + fitting); row++) {
      this.drawItem(
        painter,
        row,
        headHeight + (row - top) * pitch,
        box.width - (scrolls ? SCROLLBAR_WIDTH : 0),
      );
    }
    if (!scrolls) return;
    const track = box.height - headHeight;
    const thumb = Math.max(4, Math.round((track * fitting) / count));
    // A solid track looks the same after a scroll, and so need not be sent again.
    painter.fill(box.width - 2, headHeight, 1, track);
    painter.fill(box.width - 3, headHeight + ((track - thumb) * top) / (count - fitting), 3, thumb);
  }
}
