import { check, type Painter } from '@dotglass/core';
import { type Size, widgetKind, type WidgetProps } from '../widget.js';
import { clamp, drawRow, handler, highlight, rowHeight } from './parts.js';
import { Rows } from './rows.js';

/** An array of strings, or anything else that can give one by its index. */
export interface ListItems {
  readonly length: number;
  at(index: number): string | undefined;
}

/** The properties of a {@link List}. */
export interface ListProps extends WidgetProps {
  /** Only the items in view are asked for. After changing them, set a new object. */
  items: ListItems;
  /** The index under the cursor. Default: 0. */
  selected: number;
  /** Hears when the user moves the cursor. */
  onChange: ((selected: number) => void) | undefined;
  /** Hears of `select`. */
  onSelect: ((selected: number) => void) | undefined;
}

const checkItems = check.that<ListItems>(
  'an array, or an object with "length" and "at"',
  (value) => typeof value === 'object' && typeof (value as ListItems | null)?.at === 'function',
);

const kind = widgetKind<ListProps>(
  'List',
  {
    items: checkItems,
    selected: check.integer(0, Number.MAX_SAFE_INTEGER),
    onChange: handler,
    onSelect: handler,
  },
  { items: [], selected: 0, grow: 1 },
);

/** A scrolling list of any length. */
export class List extends Rows<ListProps> {
  constructor(options: Partial<ListProps> = {}) {
    super(kind, options);
  }

  get selected(): number {
    return this.cursor;
  }
  set selected(selected: number) {
    this.set({ selected });
  }

  protected get count(): number {
    return this.props.items.length;
  }

  protected get cursor(): number {
    return clamp(this.props.selected, 0, this.count - 1);
  }

  protected measure(): Size {
    return { width: 64, height: 3 * rowHeight(this.theme) };
  }

  protected moveCursor(row: number): void {
    this.selected = row;
    this.props.onChange?.(row);
  }

  protected activate(row: number): void {
    this.props.onSelect?.(row);
  }

  protected drawItem(painter: Painter, row: number, y: number, width: number): void {
    drawRow(painter, this.theme, y, width, String(this.props.items.at(row) ?? ''));
    if (row !== this.cursor) return;
    if (this.focused) highlight(painter, 0, y, width, rowHeight(this.theme));
    else painter.fill(0, y + 1, 1, rowHeight(this.theme) - 2);
  }
}
