import { check, type Painter } from '@dotglass/core';
import { type Size, widgetKind, type WidgetProps } from '../widget.js';
import {
  drawMark,
  drawRow,
  handler,
  highlight,
  keptList,
  MARGIN,
  MARK_WIDTH,
  rowHeight,
  textWidth,
} from './parts.js';
import { Rows } from './rows.js';

/** The properties of a {@link RadioGroup}. */
export interface RadioGroupProps extends WidgetProps {
  options: readonly string[];
  /** The index of the chosen option. Default: 0. */
  selected: number;
  /** Hears of each choice that the user makes. */
  onChange: ((selected: number) => void) | undefined;
}

const kind = widgetKind<RadioGroupProps>(
  'RadioGroup',
  { options: keptList(check.string), selected: check.integer(0, Number.MAX_SAFE_INTEGER), onChange: handler },
  { options: [], selected: 0 },
);

/** One choice of several. */
export class RadioGroup extends Rows<RadioGroupProps> {
  private row = 0;

  constructor(options: Partial<RadioGroupProps> = {}) {
    super(kind, options);
  }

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
    return Math.min(this.row, this.count - 1);
  }

  protected measure(): Size {
    const widest = Math.max(0, ...this.props.options.map((option) => textWidth(option, this.theme.font)));
    return { width: 2 * MARGIN + MARK_WIDTH + widest, height: this.count * rowHeight(this.theme) };
  }

  protected moveCursor(row: number): void {
    this.row = row;
    this.repaint();
  }

  protected activate(row: number): void {
    if (row === this.selected) return;
    this.selected = row;
    this.props.onChange?.(row);
  }

  protected drawItem(painter: Painter, row: number, y: number, width: number): void {
    drawMark(painter, this.theme, MARGIN, y, 'round', row === this.selected);
    drawRow(painter, this.theme, y, width, this.props.options[row], '', MARK_WIDTH);
    if (this.focused && row === this.cursor) highlight(painter, 0, y, width, rowHeight(this.theme));
  }
}
