import { check, type Input, type Painter } from '@dotglass/core';
import { nudgeOf } from '../focus.js';
import { type Size, widgetKind, type WidgetProps } from '../widget.js';
import {
  change,
  checkItem,
  type ChoiceItem,
  type MenuItem,
  nudged,
  type NumberItem,
  settingOf,
  valueText,
} from './menu-items.js';
import {
  drawMark,
  drawRow,
  handler,
  highlight,
  highlightValue,
  keptList,
  MARGIN,
  MARK_WIDTH,
  rowHeight,
} from './parts.js';
import { Rows } from './rows.js';

/** The properties of a {@link Menu}. */
export interface MenuProps extends WidgetProps {
  /** The heading of the top level. Submenus are headed by their label. */
  title: string;
  items: readonly MenuItem[];
  /** The row that leaves a level, for encoders with no long press. Default: `'← Back'`. */
  backLabel: string;
  /** Hears of leaving the top level. With it, the top level has a back row too. */
  onClose: (() => void) | undefined;
}

interface Level {
  readonly title: string;
  readonly items: readonly MenuItem[];
  cursor: number;
  top: number;
}

const checkItems = keptList(checkItem);
const kind = widgetKind<MenuProps>(
  'Menu',
  { title: check.string, items: checkItems, backLabel: check.string, onClose: handler },
  { title: '', items: [], backLabel: '← Back', grow: 1 },
);

/** Nested lists of actions and settings. */
export class Menu extends Rows<MenuProps> {
  private levels: Level[] = [];
  private edit: { item: NumberItem | ChoiceItem; original: number } | undefined;

  constructor(options: Partial<MenuProps> = {}) {
    super(kind, options);
    this.reset();
  }

  /** Goes back to the first row of the top level. */
  reset(): void {
    this.levels = [];
    this.enter(this.props.title, this.props.items);
  }

  /** Shows values that your program has changed in the items. */
  refresh(): void {
    this.repaint();
  }

  override handle(input: Input): boolean {
    const { edit } = this;
    if (edit) {
      if (input === 'select' || input === 'back') this.edit = undefined;
      if (input !== 'select')
        change(edit.item, input === 'back' ? edit.original : nudged(edit.item, nudgeOf(input)));
      this.repaint();
    } else if ((input === 'back' || input === 'left') && this.hasBack) this.leave();
    else return super.handle(input === 'right' && 'items' in this.itemAt(this.cursor) ? 'select' : input);
    return true;
  }

  protected get count(): number {
    return this.level.items.length + Number(this.hasBack);
  }

  protected get cursor(): number {
    return Math.min(this.level.cursor, this.count - 1);
  }

  protected override get headHeight(): number {
    return this.level.title ? rowHeight(this.theme) + 1 : 0;
  }

  protected measure(): Size {
    return { width: 96, height: 4 * rowHeight(this.theme) + 1 };
  }

  protected override changed(before: MenuProps): void {
    if (before.items !== this.props.items || before.title !== this.props.title) this.reset();
  }

  protected override focusChanged(): void {
    this.edit = undefined;
  }

  protected moveCursor(row: number): void {
    this.level.cursor = row;
    this.repaint();
  }

  protected activate(row: number): void {
    const item = this.itemAt(row);
    this.repaint();
    if ('items' in item) this.enter(item.label, checkItems(item.items, item.label));
    else if ('onSelect' in item) item.onSelect();
    else if (item.checked !== undefined) {
      item.checked = !item.checked;
      item.onChange?.(item.checked);
    } else this.edit = { item, original: settingOf(item) };
  }

  protected override draw(painter: Painter): void {
    super.draw(painter);
    if (!this.headHeight) return;
    drawRow(painter, this.theme, -this.theme.rowPadding, this.box.width, this.level.title);
    painter.fill(0, this.headHeight - 2, this.box.width, 1);
  }

  protected drawItem(painter: Painter, row: number, y: number, width: number): void {
    const { theme } = this;
    const item = this.itemAt(row);
    drawRow(
      painter,
      theme,
      y,
      width - (item.checked === undefined ? 0 : MARK_WIDTH),
      item.label,
      valueText(item),
    );
    if (item.checked !== undefined) drawMark(painter, theme, width - MARGIN - 7, y, 'box', item.checked);
    if (row !== this.cursor || !this.focused) return;
    if (this.edit) highlightValue(painter, theme, y, width, valueText(item));
    else highlight(painter, 0, y, width, rowHeight(theme));
  }

  private get level(): Level {
    return this.levels[this.levels.length - 1];
  }

  private get hasBack(): boolean {
    return this.levels.length > 1 || this.props.onClose !== undefined;
  }

  private itemAt(row: number): MenuItem {
    return (
      this.level.items[row - Number(this.hasBack)] ?? {
        label: this.props.backLabel,
        onSelect: () => this.leave(),
      }
    );
  }

  private enter(title: string, items: readonly MenuItem[]): void {
    if (this.levels.length > 0) this.level.top = this.top;
    this.levels.push({ title, items, cursor: 0, top: 0 });
    this.top = 0;
    this.edit = undefined;
    this.moveCursor(Number(this.hasBack));
  }

  private leave(): void {
    if (this.levels.length === 1) return this.props.onClose?.();
    this.levels.pop();
    this.top = this.level.top;
    this.repaint();
  }
}
