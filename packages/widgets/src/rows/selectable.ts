import { check, type Checks, type Painter } from '@dotglass/core';
import { checkIndex, handler } from '../checks.js';
import type { WidgetKind, WidgetProps } from '../kind.js';
import { Cursor, type Identities } from './cursor.js';
import { Rows } from './rows.js';

/** What a list and a table have in common. */
export interface SelectableProps extends WidgetProps {
  /** The index under the cursor. It follows its row when the rows change. Default: 0. */
  selected: number;
  /** Shown while there are no rows. */
  empty?: string;
  /** Hears when the user moves the cursor. */
  onChange: ((selected: number) => void) | undefined;
  /** Hears of `select`. */
  onSelect: ((selected: number) => void) | undefined;
}

export const selectableChecks: Checks<Omit<SelectableProps, keyof WidgetProps>> = {
  selected: checkIndex,
  empty: check.string,
  onChange: handler,
  onSelect: handler,
};
export const selectableDefaults = { selected: 0, empty: '', grow: 1 };

/** Rows of which one is selected. */
export abstract class Selectable<Props extends SelectableProps> extends Rows<Props> {
  /** @internal */
  private readonly _cursor: Cursor;

  constructor(kind: WidgetKind<Props>, options: Partial<Props>) {
    super(kind, options);
    this._cursor = new Cursor(this.props.selected);
  }

  get selected(): number {
    return this.cursor;
  }
  set selected(selected: number) {
    this.set({ selected } as Partial<Props>);
  }

  /** @internal */
  protected abstract get _identities(): Identities;

  protected get cursor(): number {
    const index = this._follow(this._cursor, this._identities);
    if (this.props.selected !== this._cursor.index)
      this._note({ selected: this._cursor.index } as Partial<Props>);
    return index;
  }

  override set(changes: Partial<Props>): this {
    // The cursor takes hold of its row before the rows change.
    void this.cursor;
    this._inOneChange(() => {
      super.set(changes);
      if (!('selected' in changes)) return void this.cursor;
      this._cursor.moveTo(changes.selected ?? 0, this._identities);
      this._noteMove();
    });
    return this;
  }

  protected moveCursor(row: number): void {
    this.selected = row;
    this._tell(() => this.props.onChange?.(row));
  }

  protected activate(row: number): void {
    this._tell(() => this.props.onSelect?.(row));
  }

  protected override draw(painter: Painter): void {
    super.draw(painter);
    this._drawEmpty(painter, this.props.empty ?? '');
  }

  /** @internal Marks the selected row while the focus is elsewhere. */
  protected _drawTick(painter: Painter, row: number): void {
    if (row === this.cursor && this._lookOf(row) === 'plain') painter.fill(0, 1, 1, this._pitch - 2);
  }
}
