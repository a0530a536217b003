import type { Box, Clock, Input, Painter } from '@dotglass/core';
import { every, type Stop } from '../animation.js';
import { isDisabled, rowStepOf } from '../focus.js';
import type { Size, WidgetProps } from '../kind.js';
import { drawScrollBar, SCROLL_BAR_WIDTH } from '../look/marks.js';
import { clamp, MARGIN, rowHeight } from '../look/metrics.js';
import type { RowLook } from '../look/row.js';
import { Widget } from '../widget.js';
import type { Cursor, Identities } from './cursor.js';

/** A selected row that is too long rests for some steps, slides to its end a dot at a time, and rests again. */
const SLIDE_MILLIS = 50;
const REST_STEPS = 20;

/**
 * Rows with a cursor, of which only those in view are drawn. They scroll by whole rows, so the picture
 * moves as one piece and the planners can find the shift.
 */
export abstract class Rows<Props extends WidgetProps> extends Widget<Props> {
  /** The first row in view. */
  protected top = 0;
  /** @internal */
  private _slideStep = 0;
  /** @internal Whether the glass may still show a row as selected that has gone. */
  private _showsLostRow = false;
  /** @internal Whether the row under the cursor has been drawn. */
  private _wasDrawn = false;

  override get focusable(): boolean {
    return this.count > 0;
  }

  /** @internal */
  override get _spot(): Box {
    const y = this.headHeight + (this.cursor - this._topRow()) * this._pitch;
    return { x: 0, y, width: this.box.width, height: Math.min(this._pitch, this.box.height) };
  }

  protected abstract get count(): number;

  protected abstract get cursor(): number;

  /** Dots above the first row. */
  protected get headHeight(): number {
    return 0;
  }

  /** @internal */
  protected get _pitch(): number {
    return rowHeight(this.theme);
  }

  /** @internal The width of a row, less any scroll bar. */
  protected get _rowWidth(): number {
    return this.box.width - (this.count > this._fitting ? SCROLL_BAR_WIDTH : 0);
  }

  /** @internal */
  private get _fitting(): number {
    return Math.max(1, Math.floor((this.box.height - this.headHeight) / this._pitch));
  }

  override handle(input: Input): boolean {
    const { cursor, count } = this;
    if (count === 0) return false;
    if (input === 'select') {
      // The user means the row that they see, and must not get its neighbour.
      if (!this._showsLostRow) this.activate(cursor);
      return true;
    }
    const next = cursor + rowStepOf(input);
    // Past either end, the focus moves on.
    if (next === cursor || next < 0 || next >= count) return false;
    this._noteMove();
    this.moveCursor(next);
    return true;
  }

  /** @internal */
  override _least(axis: keyof Size): number {
    if (axis === 'width')
      return this.props.width === undefined ? Math.min(this.preferred.width, 32) : super._least(axis);
    return this.props.grow > 0
      ? Math.min(this.preferred.height, this.headHeight + this._pitch)
      : this.preferred.height;
  }

  protected abstract moveCursor(row: number): void;

  protected abstract activate(row: number): void;

  protected abstract drawItem(painter: Painter, row: number, y: number, width: number): void;

  /** @internal Dots by which the text of the selected row is too long. */
  protected _overflow(): number {
    return 0;
  }

  /** @internal Dots by which a row's text has slid left. */
  protected _slideOf(row: number): number {
    return row === this.cursor && this.focused ? clamp(this._slideStep - REST_STEPS, 0, this._overflow()) : 0;
  }

  /** @internal */
  protected _lookOf(row: number): RowLook {
    if (isDisabled(this)) return 'disabled';
    return row === this.cursor && this.focused ? 'focused' : 'plain';
  }

  /** @internal Keeps a cursor on its row, and that row where it is in the view. Returns its index. */
  protected _follow(cursor: Cursor, rows: Identities): number {
    const before = cursor.index;
    const wasKeyed = cursor.isKeyed;
    if (cursor.follow(rows) === 'gone') this._showsLostRow ||= wasKeyed && this._wasDrawn && rows.count > 0;
    else this.top += cursor.index - before;
    return clamp(cursor.index, 0, rows.count - 1);
  }

  /** @internal Notes that the cursor was moved on purpose. */
  protected _noteMove(): void {
    this._slideStep = 0;
    this._showsLostRow = this._wasDrawn = false;
  }

  /** @internal Says in the middle of the rows that there are none. */
  protected _drawEmpty(painter: Painter, text: string): void {
    const { width, height } = this.box;
    const y = this.headHeight + Math.max(0, (height - this.headHeight - rowHeight(this.theme)) >> 1);
    const style = {
      font: this.theme.font,
      width: Math.max(0, width - 2 * MARGIN),
      ellipsis: true,
      maxLines: 1,
    };
    if (this.count === 0)
      painter.text(text, MARGIN, y + this.theme.rowPadding, { ...style, align: 'center' });
  }

  protected override animate(clock: Clock): Stop | undefined {
    const overflow = this.focused && this.count > 0 ? this._overflow() : 0;
    if (overflow === 0) return undefined;
    return every(clock, SLIDE_MILLIS, () => {
      this._slideStep = (this._slideStep + 1) % (overflow + 2 * REST_STEPS);
      this.repaint();
    });
  }

  protected override draw(painter: Painter): void {
    const top = this._topRow();
    const { count, headHeight, box, _fitting: fitting } = this;
    for (let row = top; row < Math.min(count, top + fitting); row++)
      this.drawItem(painter, row, headHeight + (row - top) * this._pitch, this._rowWidth);
    this._showsLostRow = false;
    this._wasDrawn = true;
    if (count <= fitting) return;
    const area = { x: 0, y: headHeight, width: box.width, height: box.height - headHeight };
    drawScrollBar(painter, area, fitting / count, top / (count - fitting), 'plain');
  }

  /** @internal Scrolls as little as shows the cursor, and returns the first row in view. */
  private _topRow(): number {
    const { cursor, count, _fitting: fitting } = this;
    if (count === 0) return 0;
    this.top = clamp(clamp(this.top, cursor - fitting + 1, cursor), 0, Math.max(0, count - fitting));
    return this.top;
  }
}
