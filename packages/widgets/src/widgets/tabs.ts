import { check, type Input, type Painter } from '@dotglass/core';
import { stepOf } from '../focus.js';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import { Pages, type PagesProps } from './pages.js';
import { framedHeight, handler, textWidth } from './parts.js';

/** The properties of {@link Tabs}. */
export interface TabsProps extends WidgetProps {
  /** Default: `'none'`. */
  transition: PagesProps['transition'];
  /** Hears when the user changes the page. */
  onChange: ((page: number) => void) | undefined;
}

const kind = widgetKind<TabsProps>(
  'Tabs',
  { transition: check.oneOf('none', 'slide', 'roll'), onChange: handler },
  { transition: 'none', grow: 1 },
);

const PADDING = 4;

/** Pages under a bar of titles. While the bar has the focus, `select`, left and right change the page. */
export class Tabs extends Widget<TabsProps> {
  private readonly pages: Pages;
  private readonly titles: readonly string[];

  constructor(
    options: Partial<TabsProps>,
    tabs: readonly { readonly title: string; readonly content: Widget }[],
  ) {
    super(kind, options);
    this.titles = check.list(check.string, 1)(
      tabs.map(({ title }) => title),
      'The titles',
    );
    this.pages = new Pages(
      { transition: this.props.transition },
      tabs.map(({ content }) => content),
    );
    this.adopt([this.pages]);
  }

  /** The index of the page that shows. */
  get page(): number {
    return this.pages.page;
  }
  set page(page: number) {
    this.pages.page = page;
    this.repaint();
  }

  override get focusable(): boolean {
    return true;
  }

  override handle(input: Input): boolean {
    if (!this.focused || !['select', 'left', 'right'].includes(input)) return false;
    this.page = (this.page + (stepOf(input) || 1) + this.titles.length) % this.titles.length;
    this.props.onChange?.(this.page);
    return true;
  }

  protected measure(): Size {
    const { width, height } = this.pages.preferred;
    return { width: Math.max(width, this.edges().at(-1)!), height: height + this.barHeight + 1 };
  }

  protected override changed(): void {
    this.pages.set({ transition: this.props.transition });
  }

  protected override arrange(): void {
    const top = this.barHeight + 1;
    this.pages.place({ x: 0, y: top, width: this.box.width, height: this.box.height - top });
  }

  protected override draw(painter: Painter): void {
    const { barHeight, page } = this;
    const { font, radius } = this.theme;
    const edges = this.edges();
    painter.fill(0, barHeight - 1, this.box.width, 1);
    painter.within(
      Math.min(0, this.box.width - edges[page + 1]),
      0,
      { x: 0, y: 0, width: edges.at(-1)!, height: barHeight },
      () => {
        const width = edges[page + 1] - edges[page];
        // The tab runs on below the bar, out of the clip, which leaves it open at the bottom.
        painter.fill(edges[page], 0, width, barHeight, 'clear');
        painter.rect(edges[page], 0, width, barHeight + radius + 1, { radius, fill: this.focused });
        this.titles.forEach((title, index) =>
          painter.text(title, edges[index] + PADDING, 2, { font, ink: 'invert' }),
        );
      },
    );
  }

  private get barHeight(): number {
    return framedHeight(this.theme);
  }

  /** Where each tab starts, and where the last one ends. */
  private edges(): number[] {
    return this.titles.reduce(
      (edges, title) => [...edges, edges.at(-1)! + textWidth(title, this.theme.font) + 2 * PADDING],
      [0],
    );
  }
}
