import { check, type Painter } from '@dotglass/core';
import { checkIndex, handler, keptList } from '../checks.js';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { dim, drawMark } from '../look/marks.js';
import { MARGIN, MARK_WIDTH, rowHeight, textWidth } from '../look/metrics.js';
import { drawRow, type RowContent, rowOverflow } from '../look/row.js';
import { Cursor, ofStrings } from './cursor.js';
import { Rows } from './rows.js';

/** The properties of a {@link RadioGroup}. */
export interface RadioGroupProps extends WidgetProps {
  options: readonly string[];
  /** The index of the chosen option. It follows that option when the options change. Default: 0. */
  selected: number;
  /** Shown while there are no options. */
  empty?: string;
  /** Hears of each choice that the user makes. */
  onChange: ((selected: number) => void) | undefined;
}

const kind = widgetKind<RadioGroupProps>(
  'RadioGroup',
  { options: keptList(check.string), selected: checkIndex, empty: check.string, onChange: handler },
  { options: [], selected: 0, empty: '' },
);

/** One choice of several. */
export class RadioGroup extends Rows<RadioGroupProps> {
  private readonly row = new Cursor();
  private readonly choice: Cursor;

  constructor(options: Partial<RadioGroupProps> = {}) {
    super(kind, options);
    this.choice = new Cursor(this.props.selected);
    this.follow();
  }

  /** While the chosen option is not among the options, none is marked, and this is where it last was. */
  get selected(): number {
    return this.props.selected;
  }
  set selected(selected: number) {
    this.set({ selected });
  }

  protected get count(): number {
    return this.props.options.length;
  }

  protected get cursor(): number {
    return this._follow(this.row, ofStrings(this.props.options));
  }

  override set(changes: Partial<RadioGroupProps>): this {
    this._inOneChange(() => {
      super.set(changes);
      if ('selected' in changes) this.choice.moveTo(this.props.selected, ofStrings(this.props.options));
      this.follow();
      this.repaint();
    });
    return this;
  }

  protected measure(): Size {
    const { options, empty = '' } = this.props;
    const widest = (options.length ? options : [empty]).reduce(
      (most, text) => Math.max(most, textWidth(text, this.theme.font)),
      0,
    );
    return {
      width: 2 * MARGIN + MARK_WIDTH + widest,
      height: Math.max(this.count, empty ? 1 : 0) * rowHeight(this.theme),
    };
  }

  protected moveCursor(row: number): void {
    this.row.moveTo(row, ofStrings(this.props.options));
    this.repaint();
    this.relayout();
  }

  protected activate(row: number): void {
    if (row === this.marked) return;
    this.selected = row;
    this._tell(() => this.props.onChange?.(row));
  }

  /** @internal */
  protected override _overflow(): number {
    return rowOverflow(this.theme, this._rowWidth, this.contentAt(this.cursor));
  }

  protected override draw(painter: Painter): void {
    super.draw(painter);
    this._drawEmpty(painter, this.props.empty ?? '');
  }

  protected drawItem(painter: Painter, row: number, y: number, width: number): void {
    const look = this._lookOf(row);
    painter.within(0, y, undefined, () => {
      drawMark(painter, this.theme, MARGIN, 0, 'round', row === this.marked);
      if (look === 'disabled') dim(painter, { width, height: this._pitch });
      drawRow(painter, this.theme, width, this.contentAt(row), look, this._slideOf(row));
    });
  }

  private get marked(): number | undefined {
    return this.choice.find(ofStrings(this.props.options)) === 'gone' ? undefined : this.choice.index;
  }

  /** Lets the cursor and the choice find their options again. */
  private follow(): void {
    void this.cursor;
    this._note({ selected: this.marked ?? this.choice.index });
  }

  private contentAt(row: number): RowContent {
    return { text: this.props.options[row], before: MARK_WIDTH };
  }
}
