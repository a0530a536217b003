import { check, type Input, type Painter } from '@dotglass/core';
import { handler, keptList } from '../checks.js';
import { nudgeOf } from '../focus.js';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { dim, drawMark } from '../look/marks.js';
import { MARGIN, rowHeight, titleHeight } from '../look/metrics.js';
import { drawRow, drawTitle, type RowContent, rowOverflow } from '../look/row.js';
import { Cursor, type Identities } from './cursor.js';
import { isSetting, MenuEdit } from './menu-edit.js';
import { checkItem, contentOf, type MenuItem } from './menu-items.js';
import { Rows } from './rows.js';

/** The properties of a {@link Menu}. */
export interface MenuProps extends WidgetProps {
  /** The heading of the top level. Submenus are headed by their label. */
  title: string;
  /** New items keep the user's place: the cursor, any submenu and any edit follow their rows. */
  items: readonly MenuItem[];
  /** The row that leaves a level, for encoders with no long press. Default: `'← Back'`. */
  backLabel: string;
  /** Shown while there are no rows. */
  empty?: string;
  /** Hears of leaving the top level. With it, the top level has a back row too. */
  onClose: (() => void) | undefined;
}

/** The user's place in one level. What the level holds is looked up from the items each time. */
interface Place {
  readonly cursor: Cursor;
  top: number;
}

interface Level extends Identities {
  readonly title: string;
  readonly depth: number;
  itemAt(row: number): MenuItem;
}

const checkItems = keptList(checkItem);
const kind = widgetKind<MenuProps>(
  'Menu',
  { title: check.string, items: checkItems, backLabel: check.string, empty: check.string, onClose: handler },
  { title: '', items: [], backLabel: '← Back', empty: '', grow: 1 },
);

/** No item of the user's has this key. */
const BACK_KEY = -Infinity;

/** Nested lists of actions and settings. */
export class Menu extends Rows<MenuProps> {
  private places: Place[] = [];
  private edit: MenuEdit | undefined;

  constructor(options: Partial<MenuProps> = {}) {
    super(kind, options);
    this.reset();
  }

  get items(): readonly MenuItem[] {
    return this.props.items;
  }
  set items(items: readonly MenuItem[]) {
    this.set({ items });
  }

  /** Goes back to the first row of the top level. */
  reset(): void {
    this.places = [];
    this.enter();
  }

  /** Shows what your program has changed in the items themselves. */
  refresh(): void {
    this.repaint();
    this.relayout();
  }

  override handle(input: Input): boolean {
    const { cursor, level, edit } = this;
    // A submenu that was waiting for its items to come back is given up now.
    this.places.length = level.depth + 1;
    const item = level.count > 0 ? level.itemAt(cursor) : undefined;
    if (edit && isSetting(item)) {
      if (input !== 'select' && input !== 'back') edit.nudge(item, nudgeOf(input));
      else {
        this.edit = undefined;
        edit.finish(item, input === 'select' ? 'accept' : 'cancel');
      }
      this.refresh();
    } else if ((input === 'back' || input === 'left') && (level.depth > 0 || this.props.onClose))
      this.leave();
    else return super.handle(input === 'right' && item && 'items' in item ? 'select' : input);
    return true;
  }

  protected get count(): number {
    return this.level.count;
  }

  protected get cursor(): number {
    const { level } = this;
    const { cursor } = this.places[level.depth];
    if (this.isWaiting(level)) return 0;
    if (this.edit && cursor.find(level) === 'gone') this.edit = undefined;
    const row = this._follow(cursor, level);
    if (this.edit && !isSetting(level.itemAt(row))) this.edit = undefined;
    return row;
  }

  protected override get headHeight(): number {
    return this.level.title ? titleHeight(this.theme) : 0;
  }

  /** @internal A submenu has a title even where the top has none, and must still show a row. */
  override _least(axis: keyof Size): number {
    const withTitle = Math.min(this.preferred.height, titleHeight(this.theme) + rowHeight(this.theme));
    return Math.max(super._least(axis), axis === 'height' ? withTitle : 0);
  }

  protected measure(): Size {
    return { width: 96, height: 4 * rowHeight(this.theme) + 1 };
  }

  protected override changed(): void {
    void this.cursor;
  }

  protected moveCursor(row: number): void {
    const { level } = this;
    this.places[level.depth].cursor.moveTo(row, level);
    this.edit = undefined;
    this.refresh();
  }

  protected activate(row: number): void {
    const item = this.level.itemAt(row);
    this.edit = undefined;
    if ('items' in item) {
      checkItems(item.items, item.label);
      this.places[this.places.length - 1].top = this.top;
      this.enter();
    } else if ('onSelect' in item) this._tell(() => item.onSelect());
    else if (item.checked !== undefined) {
      const checked = !item.checked;
      item.checked = checked;
      this._tell(() => item.onChange?.(checked));
    } else if (isSetting(item)) this.edit = new MenuEdit(item, (act) => this._tell(act));
    this.refresh();
  }

  /** @internal */
  protected override _overflow(): number {
    return this.edit ? 0 : rowOverflow(this.theme, this._rowWidth, this.contentAt(this.cursor));
  }

  protected override draw(painter: Painter): void {
    super.draw(painter);
    this._drawEmpty(painter, this.props.empty ?? '');
    if (this.headHeight) drawTitle(painter, this.theme, this.box.width, this.level.title);
  }

  protected drawItem(painter: Painter, row: number, y: number, width: number): void {
    const { theme } = this;
    const { checked } = this.level.itemAt(row);
    const look = this._lookOf(row);
    painter.within(0, y, undefined, () => {
      if (checked !== undefined) drawMark(painter, theme, width - MARGIN - 7, 0, 'box', checked);
      if (look === 'disabled') dim(painter, { width, height: this._pitch });
      drawRow(
        painter,
        theme,
        width,
        this.contentAt(row),
        look === 'focused' && this.edit ? 'editing' : look,
        this._slideOf(row),
      );
    });
  }

  /** The innermost level that the user's places still lead to. */
  private get level(): Level {
    let level = this.levelOf(this.props.title, this.props.items, 0);
    while (level.depth < this.places.length - 1 && !this.isWaiting(level)) {
      const { cursor, top } = this.places[level.depth];
      const item = cursor.find(level) === 'gone' ? undefined : level.itemAt(cursor.index);
      if (item && 'items' in item) level = this.levelOf(item.label, item.items, level.depth + 1);
      else {
        this.places.length = level.depth + 1;
        this.top = top;
        this.edit = undefined;
      }
    }
    return level;
  }

  /** Whether a level has no items just now, as while they are loaded again. The user's place in it is kept. */
  private isWaiting(level: Level): boolean {
    return level.count === Number(level.depth > 0 || this.props.onClose !== undefined);
  }

  private levelOf(title: string, items: readonly MenuItem[], depth: number): Level {
    const first = Number(depth > 0 || this.props.onClose !== undefined);
    const back = { key: BACK_KEY, label: this.props.backLabel, onSelect: (): void => this.leave() };
    const itemAt = (row: number): MenuItem => items[row - first] ?? back;
    const at: Level['at'] = (row) => ({ key: itemAt(row).key, text: itemAt(row).label, object: itemAt(row) });
    return { title, depth, count: first + items.length, itemAt, at };
  }

  private contentAt(row: number): RowContent {
    const item = this.level.itemAt(row);
    return contentOf(row === this.cursor && this.edit && isSetting(item) ? this.edit.draftOf(item) : item);
  }

  private enter(): void {
    const first = Number(this.places.length > 0 || this.props.onClose !== undefined);
    this.places.push({ cursor: new Cursor(first), top: 0 });
    this.top = 0;
    this.edit = undefined;
    this._noteMove();
    void this.cursor;
    this.refresh();
  }

  private leave(): void {
    if (this.places.length === 1) return this._tell(() => this.props.onClose?.());
    this.places.pop();
    this.top = this.places[this.places.length - 1].top;
    this.edit = undefined;
    this._noteMove();
    this.refresh();
  }
}
