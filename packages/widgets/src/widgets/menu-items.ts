import { type Check, check } from '@dotglass/core';
import { formatValue, stepped } from './range.js';

// `checked?: undefined` lets TypeScript work out the parameter of an `onChange` that is written in place.

/** A row that does something. */
export interface ActionItem {
  label: string;
  checked?: undefined;
  onSelect(): void;
}

/** A row that opens another menu. */
export interface SubmenuItem {
  label: string;
  checked?: undefined;
  items: readonly MenuItem[];
}

/** A row with a check box. */
export interface ToggleItem {
  label: string;
  checked: boolean;
  onChange?(checked: boolean): void;
}

/** A row with a number, from 0 to 100 in steps of 1 unless it says otherwise. */
export interface NumberItem {
  label: string;
  value: number;
  min?: number;
  max?: number;
  step?: number;
  unit?: string;
  checked?: undefined;
  onChange?(value: number): void;
}

/** A row with one of several options. */
export interface ChoiceItem {
  label: string;
  options: readonly string[];
  selected: number;
  checked?: undefined;
  onChange?(selected: number): void;
}

/** A row of a menu. The menu keeps `checked`, `value` and `selected` up to date in your own object. */
export type MenuItem = ActionItem | SubmenuItem | ToggleItem | NumberItem | ChoiceItem;

export const checkItem: Check<MenuItem> = check.that(
  'an item with a label and one of onSelect, items, checked, value or options',
  (value) => {
    const item = Object(value) as Record<string, unknown>;
    const kinds = [
      typeof item.onSelect === 'function',
      Array.isArray(item.items),
      typeof item.checked === 'boolean',
      Number.isFinite(item.value),
      Array.isArray(item.options),
    ];
    return typeof item.label === 'string' && kinds.some(Boolean);
  },
);

/** What shows at the right of an item's row. */
export function valueText(item: MenuItem): string {
  if ('items' in item) return '>';
  if ('options' in item) return item.options[item.selected] ?? '';
  return 'value' in item ? formatValue(item.value, item.step ?? 1, item.unit) : '';
}

export function settingOf(item: NumberItem | ChoiceItem): number {
  return 'options' in item ? item.selected : item.value;
}

export function nudged(item: NumberItem | ChoiceItem, steps: number): number {
  if ('options' in item) return (item.selected + steps + item.options.length) % item.options.length;
  const { value, min = 0, max = 100, step = 1 } = item;
  return stepped({ value, min, max }, step, steps);
}

export function change(item: NumberItem | ChoiceItem, setting: number): void {
  if (setting === settingOf(item)) return;
  if ('options' in item) item.selected = setting;
  else item.value = setting;
  item.onChange?.(setting);
}
