import { check, type Painter } from '@dotglass/core';
import { type Size, widgetKind } from '../widget.js';
import { drawRow, highlight, highlightValue, MARGIN, rowHeight, textWidth } from './parts.js';
import { Adjustable, adjustableChecks, type AdjustableProps, formatValue, rangeDefaults } from './range.js';

/** The properties of a {@link NumberField}. */
export interface NumberFieldProps extends AdjustableProps {
  label: string;
  /** Shown straight after the number. */
  unit: string;
}

const kind = widgetKind<NumberFieldProps>(
  'NumberField',
  { ...adjustableChecks, label: check.string, unit: check.string },
  { ...rangeDefaults, step: 1, label: '', unit: '' },
);

/** A label and a number, shown with as many decimals as its step has. */
export class NumberField extends Adjustable<NumberFieldProps> {
  constructor(options: Partial<NumberFieldProps> = {}) {
    super(kind, options);
  }

  protected measure(): Size {
    const { label, min, max, step, unit } = this.props;
    const { font } = this.theme;
    // Room for the limits keeps the layout still while the number changes.
    const widest = Math.max(
      ...[min, max, this.value].map((value) => textWidth(`${formatValue(value, step, unit)} `, font)),
    );
    return { width: 2 * MARGIN + textWidth(label, font) + widest, height: rowHeight(this.theme) };
  }

  protected override draw(painter: Painter): void {
    const { label, step, unit } = this.props;
    const { theme, box } = this;
    const text = formatValue(this.value, step, unit);
    drawRow(painter, theme, 0, box.width, label, text);
    if (this.editing) highlightValue(painter, theme, 0, box.width, text);
    else if (this.focused) highlight(painter, 0, 0, box.width, rowHeight(theme));
  }
}
