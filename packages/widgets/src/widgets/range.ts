import { check, type Checks, type Input } from '@dotglass/core';
import { nudgeOf } from '../focus.js';
import type { WidgetProps } from '../kind.js';
import { Widget } from '../widget.js';
import { handler, reading } from '../checks.js';
import { Edit } from '../edit.js';
import { clamp, DASHES } from '../look/metrics.js';

/** A number between two limits. */
export interface Range {
  /** NaN is a reading that is missing. */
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

export const rangeChecks: Checks<Range> = { value: reading, min: check.number(), max: check.number() };
export const rangeDefaults: Range = { value: 0, min: 0, max: 100 };
export const adjustableChecks: Checks<Omit<AdjustableProps, keyof WidgetProps>> = {
  ...rangeChecks,
  step: check.number(1e-9),
  onChange: handler,
};

/** How far the value is through its range, from 0 to 1, or NaN if it is missing. */
export function shareOf({ value, min, max }: Range): number {
  if (Number.isNaN(value)) return NaN;
  return max === min ? 0 : clamp((value - min) / (max - min), 0, 1);
}

function decimalsOf(step: number): number {
  return step.toFixed(9).replace(/0+$/, '').split('.')[1].length;
}

/** A value with as many decimals as its step has. */
export function formatValue(value: number, step: number, unit = ''): string {
  return (Number.isNaN(value) ? DASHES : value.toFixed(decimalsOf(step))) + unit;
}

/** The value some steps on, within its limits, and free of the dust that adding fractions leaves. */
export function stepped({ value, min, max }: Range, step: number, steps: number): number {
  if (Number.isNaN(value)) return min;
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
  /** @internal It lasts until the user ends it, wherever the focus goes meanwhile. */
  private _edit: Edit<number> | undefined;

  /** Whether turning changes the value, and not the focus. */
  get editing(): boolean {
    return this._edit !== undefined;
  }

  override get focusable(): boolean {
    return true;
  }

  /** @internal The value to draw: the user's, during an edit. */
  protected get _shown(): number {
    return this._edit ? this._edit.draft : this.value;
  }

  override handle(input: Input): boolean {
    const edit = this._edit;
    if (!edit && input !== 'select') return false;
    this.repaint();
    edit?.see(this.value);
    if (!edit) this._edit = new Edit(this.value);
    else if (input === 'select' || input === 'back') {
      this._edit = undefined;
      this._apply(input === 'select' ? edit.draft : edit.original);
    } else {
      edit.choose(this._stepped(edit.draft, nudgeOf(input)));
      this._apply(edit.draft);
      // A handler may have corrected it.
      edit.choose(this.value);
    }
    return true;
  }

  /** @internal */
  protected _stepped(value: number, steps: number): number {
    return stepped({ ...this.props, value }, this.props.step, steps);
  }

  /** @internal */
  private _apply(value: number): void {
    if (Object.is(value, this.value)) return;
    this.value = value;
    this._tell(() => this.props.onChange?.(value));
  }
}
