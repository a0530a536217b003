import { check, type Clock } from '@dotglass/core';
import { easings, type Stop, tween } from '../animation.js';
import { isWithin } from '../focus.js';
import { largestOf } from '../layout/stack.js';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { Widget } from '../widget.js';

/** The properties of {@link Pages}. */
export interface PagesProps extends WidgetProps {
  /** The index of the page that shows. Default: 0. */
  page: number;
  /** How the next page comes in. `'roll'` is vertical, so a full screen of it can use hardware scrolling. Default: `'none'`. */
  transition: 'none' | 'slide' | 'roll';
}

const kind = widgetKind<PagesProps>(
  'Pages',
  { page: check.integer(0, Number.MAX_SAFE_INTEGER), transition: check.oneOf('none', 'slide', 'roll') },
  { page: 0, transition: 'none', grow: 1 },
);

/** One of several widgets at a time. It sets their `visible` itself, and each gets its focus back when it returns. */
export class Pages extends Widget<PagesProps> {
  /** The page that is on its way out, and how far the move has come. */
  private move: { from: Widget; direction: number; progress: number } | undefined;
  /** The count of inputs when a change of page last pushed the focus out. */
  private lostFocusAt: number | undefined;

  constructor(options: Partial<PagesProps> = {}, pages: readonly Widget[] = []) {
    super(kind, options);
    this.checkPage(this.page, pages.length);
    this.setChildren(pages);
  }

  get page(): number {
    return this.props.page;
  }
  set page(page: number) {
    this.set({ page });
  }

  override set(changes: Partial<PagesProps>): this {
    this.checkPage(changes.page ?? 0, this.children.length);
    return super.set(changes);
  }

  /** Makes these the pages. The one that shows stays, if it is among them. */
  setChildren(pages: readonly Widget[]): this {
    const shown = this.children.at(this.page);
    this._inOneChange(() => {
      const hadFocus = isWithin(this._host?.focused, this);
      this.finishMove();
      this._setChildren(pages);
      const kept = shown ? pages.indexOf(shown) : -1;
      this._note({
        page: kept >= 0 ? kept : Math.min(this.page, pages.length ? pages.length - 1 : Infinity),
      });
      pages.forEach((page, index) => page.set({ visible: index === this.page }));
      if (hadFocus && kept < 0) this._host?.checkFocus(this);
    });
    return this;
  }

  /** @internal */
  override _least(axis: keyof Size): number {
    return this.props.grow > 0
      ? Math.min(this.preferred[axis], this.children.at(this.page)?._least(axis) ?? 0, 19)
      : super._least(axis);
  }

  protected measure(): Size {
    return largestOf(this.children);
  }

  protected override changed(before: PagesProps): void {
    const [from, to] = [this.children.at(before.page), this.children.at(this.page)];
    const host = this._host;
    if (!from || !to || from === to) return;
    this.finishMove();
    if (this.props.transition !== 'none' && this.box.width > 0 && host?.clock)
      this.move = { from, direction: Math.sign(this.page - before.page), progress: 0 };
    to.set({ visible: true });
    from.set({ visible: false });
    if (!host) return;
    // Under a dialog, the focus to come back to is the one that the root remembers.
    if (isWithin(rootOf(this)._lastFocus, this) || this.lostFocusAt === host.inputs) {
      this.lostFocusAt = host.inputs;
      host.checkFocus(to);
    }
  }

  protected override arrange(): void {
    const { width, height } = this.box;
    const { move } = this;
    const direction = move?.direction ?? 0;
    if (this.page >= this.children.length) return;
    const put = (page: Widget, share: number): void => {
      const [x, y] =
        this.props.transition === 'roll' ? [0, Math.round(share * height)] : [Math.round(share * width), 0];
      page.place({ x, y, width, height });
    };
    put(this.children[this.page], direction * (1 - (move?.progress ?? 1)));
    if (!move) return;
    // The old page takes no input and does not animate, but its picture stays until it has left.
    move.from.node.visible = true;
    put(move.from, -direction * move.progress);
  }

  protected override animate(clock: Clock): Stop | undefined {
    const { move } = this;
    if (!move) return undefined;
    const onUpdate = (progress: number): void => {
      move.progress = progress;
      this.arrange();
    };
    const millis = this.theme.transitionMillis * (1 - move.progress);
    return tween(clock, {
      from: move.progress,
      to: 1,
      millis,
      easing: easings.out,
      onUpdate,
      onDone: () => this.finishMove(),
    });
  }

  private finishMove(): void {
    if (this.move) this.move.from.node.visible = this.move.from._isIn;
    this.move = undefined;
  }

  private checkPage(page: number, count: number): void {
    // With no pages yet, any may be asked for.
    if (count > 0) check.integer(0, count - 1)(page, 'Pages.page');
  }
}

function rootOf(widget: Widget): Widget {
  return widget.parent ? rootOf(widget.parent) : widget;
}
