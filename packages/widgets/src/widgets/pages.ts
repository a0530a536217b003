import { check, type Clock } from '@dotglass/core';
import { easings, type Stop, tween } from '../animation.js';
import { largestOf } from '../layout/stack.js';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';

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

/** One of several widgets at a time. It sets their `visible` itself. */
export class Pages extends Widget<PagesProps> {
  /** The page that is on its way out, and how far the move has come. */
  private move: { from: number; progress: number } | undefined;

  constructor(options: Partial<PagesProps>, pages: readonly Widget[]) {
    super(kind, options);
    this.checkPage(this.page, pages.length);
    pages.forEach((page, index) => page.set({ visible: index === this.page }));
    this.adopt(pages);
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

  protected measure(): Size {
    return largestOf(this.children);
  }

  protected override changed(before: PagesProps): void {
    if (before.page === this.page) return;
    this.finishMove();
    if (this.props.transition !== 'none' && this.box.width > 0)
      this.move = { from: before.page, progress: 0 };
    this.children[this.page].set({ visible: true });
    this.children[before.page].set({ visible: false });
  }

  protected override arrange(): void {
    const { width, height } = this.box;
    const { move } = this;
    const direction = move ? Math.sign(this.page - move.from) : 0;
    const put = (page: Widget, share: number): void => {
      const [x, y] =
        this.props.transition === 'roll' ? [0, Math.round(share * height)] : [Math.round(share * width), 0];
      page.place({ x, y, width, height });
    };
    put(this.children[this.page], direction * (1 - (move?.progress ?? 1)));
    if (!move) return;
    // The old page takes no input and does not animate, but its picture stays until it has left.
    this.children[move.from].node.visible = true;
    put(this.children[move.from], -direction * move.progress);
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
    if (this.move) this.children[this.move.from].node.visible = false;
    this.move = undefined;
  }

  private checkPage(page: number, count: number): void {
    check.integer(0, count - 1)(page, 'Pages.page');
  }
}
