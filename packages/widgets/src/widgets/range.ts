import { check, type Checks, type Input } from '@dotglass/core';
import { nudgeOf } from '../focus.js';
import { Widget, type WidgetProps } from '../widget.js';
import { clamp, handler } from './parts.js';

/** A number between two limits. */
export interface Range {
  value: number;
  /** Default: 0. */
  min: number;
  /** Default: 100. */
  max: number;
}

/** What every widget that edits a number has. */
export interface AdjustableProps extends WidgetProps, Range {
  /** Default: 1. */
  step: number;
  /** Hears of each change that the user makes, and of the old value coming back after `back`. */
  onChange: ((value: number) => void) | undefined;
}

export const rangeChecks: Checks<Range> = { value: check.number(), min: check.number(), max: check.number() };
export const rangeDefaults: Range = { value: 0, min: 0, max: 100 };
export const adjustableChecks: Checks<Omit<AdjustableProps, keyof WidgetProps>> = {
  ...rangeChecks,
  step: check.number(1e-9),
  onChange: handler,
};

/** How far the value is through its range, from 0 to 1. */
export function shareOf({ value, min, max }: Range): number {
  return max === min ? 0 : clamp((value - min) / (max - min), 0, 1);
}

function decimalsOf(step: number): number {
  return step.toFixed(9).replace(/0+$/, '').split('.')[1].length;
}

/** A value with as many decimals as its step has. */
export function formatValue(value: number, step: number, unit = ''): string {
  return value.toFixed(decimalsOf(step)) + unit;
}

/** The value some steps on, within its limits, and free of the dust that adding fractions leaves. */
export function stepped({ value, min, max }: Range, step: number, steps: number): number {
  return clamp(Number((value + steps * step).toFixed(9)), min, max);
}

/** A widget that shows a number between two limits. */
export abstract class Ranged<Props extends WidgetProps & Range> extends Widget<Props> {
  get value(): number {
    return this.props.value;
  }
  set value(value: number) {
    this.set({ value } as Partial<Props>);
  }
}

/** A number that `select` starts and ends editing, and that `back` puts back. */
export abstract class Adjustable<Props extends AdjustableProps> extends Ranged<Props> {
  /** The value from before the edit, while there is one. */
  private original: number | undefined;

  /** Whether turning changes the value, and not the focus. */
  get editing(): boolean {
    return this.original !== undefined;
  }

  override get focusable(): boolean {
    return true;
  }

  override handle(input: Input): boolean {
    const { original } = this;
    if (original === undefined && input !== 'select') return false;
    if (input === 'select' || input === 'back')
      this.original = original === undefined ? this.value : undefined;
    this.repaint();
    if (original === undefined || input === 'select') return true;
    const value = input === 'back' ? original : stepped(this.props, this.props.step, nudgeOf(input));
    if (value === this.value) return true;
    this.value = value;
    this.props.onChange?.(value);
    return true;
  }

  protected override focusChanged(): void {
    this.original = undefined;
  }
}
