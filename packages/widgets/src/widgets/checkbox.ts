import { check, type Input, type Painter } from '@dotglass/core';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import {
  dim,
  drawMark,
  drawRow,
  handler,
  highlight,
  MARGIN,
  MARK_WIDTH,
  rowHeight,
  textWidth,
} from './parts.js';

/** The properties of a {@link Checkbox}. */
export interface CheckboxProps extends WidgetProps {
  text: string;
  checked: boolean;
  /** Hears of each change that the user makes. */
  onChange: ((checked: boolean) => void) | undefined;
}

const kind = widgetKind<CheckboxProps>(
  'Checkbox',
  { text: check.string, checked: check.flag, onChange: handler },
  { text: '', checked: false },
);

/** A choice that `select` turns on and off. */
export class Checkbox extends Widget<CheckboxProps> {
  constructor(options: Partial<CheckboxProps> = {}) {
    super(kind, options);
  }

  get checked(): boolean {
    return this.props.checked;
  }
  set checked(checked: boolean) {
    this.set({ checked });
  }

  override get focusable(): boolean {
    return true;
  }

  override handle(input: Input): boolean {
    if (input !== 'select') return false;
    this.checked = !this.checked;
    this.props.onChange?.(this.checked);
    return true;
  }

  protected measure(): Size {
    return {
      width: 2 * MARGIN + MARK_WIDTH + textWidth(this.props.text, this.theme.font),
      height: rowHeight(this.theme),
    };
  }

  protected override draw(painter: Painter): void {
    const { theme, box } = this;
    drawMark(painter, theme, MARGIN, 0, 'box', this.checked);
    if (!this.props.enabled) dim(painter, box);
    drawRow(painter, theme, 0, box.width, this.props.text, '', MARK_WIDTH);
    if (this.focused) highlight(painter, 0, 0, box.width, rowHeight(theme));
  }
}
