import { check, type Fonts, type Input, measureText, type Painter } from '@dotglass/core';
import { rowStepOf } from '../focus.js';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import { checkFonts, clamp, lineHeight } from './parts.js';

/** The properties of a {@link Log}. */
export interface LogProps extends WidgetProps {
  /** Default: the theme's. */
  font: Fonts | undefined;
  /** How many lines are kept for scrolling back. Default: 1000. */
  capacity: number;
  /** Breaks long lines. Otherwise they end in "…". Default: `true`. */
  wrap: boolean;
}

const kind = widgetKind<LogProps>(
  'Log',
  { font: checkFonts, capacity: check.integer(1, 1e7), wrap: check.flag },
  { capacity: 1000, wrap: true, grow: 1 },
);

/** Longer lines are cut, so that one runaway line cannot make every repaint slow. */
const LONGEST_LINE = 2000;

/** A console whose newest line is at the bottom. Turning back shows older lines. */
export class Log extends Widget<LogProps> {
  private lines: string[] = [];
  /** How many of the newest lines are below the view. */
  private hidden = 0;

  constructor(options: Partial<LogProps> = {}) {
    super(kind, options);
  }

  override get focusable(): boolean {
    return true;
  }

  /** Adds one or more lines. The view follows, unless the user has scrolled back. */
  append(text: string): void {
    const added = check
      .string(text, 'The text')
      .replace(/\r?\n$/, '')
      .split(/\r\n?|\n/);
    for (const line of added) this.lines.push(line.slice(0, LONGEST_LINE));
    // Dropping old lines in bulk keeps an append cheap.
    if (this.lines.length >= 2 * this.props.capacity) this.lines = this.lines.slice(-this.props.capacity);
    if (this.hidden > 0) this.hidden = Math.min(this.hidden + added.length, this.kept - 1);
    this.repaint();
  }

  clear(): void {
    this.lines = [];
    this.hidden = 0;
    this.repaint();
  }

  override handle(input: Input): boolean {
    const before = this.hidden;
    const step = rowStepOf(input);
    if (input === 'select' || input === 'back') this.hidden = 0;
    else if (step > 0 || this.inView().overflows) this.hidden = clamp(before - step, 0, this.kept - 1);
    this.repaint();
    return this.hidden !== before;
  }

  protected measure(): Size {
    return { width: 64, height: 3 * lineHeight(this.font) };
  }

  protected override draw(painter: Painter): void {
    const { blocks, height } = this.inView();
    const pitch = lineHeight(this.font);
    let y = Math.min(0, Math.floor(this.box.height / pitch) * pitch - height);
    for (const [line, lineTall] of blocks) {
      painter.text(line, 0, y, this.style());
      y += lineTall;
    }
    if (this.hidden === 0) return;
    // A wedge in the corner says that newer lines are waiting.
    const [right, bottom] = [this.box.width - 1, this.box.height - 1];
    painter.fill(right - 7, bottom - 4, 8, 5, 'clear');
    painter.polygon(
      [
        [right - 6, bottom - 3],
        [right, bottom - 3],
        [right - 3, bottom],
      ],
      { fill: true },
    );
  }

  private get font(): Fonts {
    return this.props.font ?? this.theme.font;
  }

  private get kept(): number {
    return Math.min(this.lines.length, this.props.capacity);
  }

  private style(): { font: Fonts; width: number; wrap: boolean; ellipsis: boolean } {
    return { font: this.font, width: this.box.width, wrap: this.props.wrap, ellipsis: true };
  }

  /** The lines that reach into the view, oldest first, with their heights, and whether anything is above it. */
  private inView(): { blocks: [string, number][]; height: number; overflows: boolean } {
    const blocks: [string, number][] = [];
    let [back, height] = [this.hidden, 0];
    for (; back < this.kept && height < this.box.height; back++) {
      const line = this.lines[this.lines.length - 1 - back];
      blocks.unshift([line, measureText(line, this.style()).height]);
      height += blocks[0][1];
    }
    return { blocks, height, overflows: back < this.kept || height > this.box.height };
  }
}
