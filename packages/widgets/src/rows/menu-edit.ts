import { Edit } from '../edit.js';
import { stepped } from '../widgets/range.js';
import type { ChoiceItem, MenuItem, NumberItem } from './menu-items.js';

export type Setting = NumberItem | ChoiceItem;

export function isSetting(item: MenuItem | undefined): item is Setting {
  if (!item || 'items' in item || 'onSelect' in item || item.checked !== undefined) return false;
  return 'options' in item ? item.options.length > 0 : 'value' in item;
}

/** A number, or the text of an option, which outlasts a change of the options. */
function valueOf(item: Setting): number | string {
  return 'options' in item ? item.options[item.selected] : item.value;
}

/** The edit of one row. It is given the item each time, since the program may have replaced that. */
export class MenuEdit {
  private readonly edit: Edit<number | string>;

  /** @param tell Calls a handler of the user's. */
  constructor(
    item: Setting,
    private readonly tell: (act: () => unknown) => void,
  ) {
    this.edit = new Edit(valueOf(item));
  }

  /** The item as the user has it so far. */
  draftOf(item: Setting): Setting {
    this.edit.see(valueOf(item));
    const setting = this.settingFor(item, this.edit.draft);
    return 'options' in item ? { ...item, selected: setting } : { ...item, value: setting };
  }

  nudge(item: Setting, steps: number): void {
    const draft = this.draftOf(item);
    if ('options' in draft)
      this.apply(item, (draft.selected + steps + draft.options.length) % draft.options.length);
    else {
      const { value, min = 0, max = 100, step = 1 } = draft;
      this.apply(item, stepped({ value, min, max }, step, steps));
    }
    // A handler may have corrected it.
    this.edit.choose(valueOf(item));
  }

  finish(item: Setting, how: 'accept' | 'cancel'): void {
    this.edit.see(valueOf(item));
    this.apply(item, this.settingFor(item, how === 'accept' ? this.edit.draft : this.edit.original));
  }

  private settingFor(item: Setting, value: number | string): number {
    if (!('options' in item)) return typeof value === 'number' ? value : item.value;
    if (item.options[item.selected] === value) return item.selected;
    const index = item.options.indexOf(String(value));
    return index < 0 ? item.selected : index;
  }

  private apply(item: Setting, setting: number): void {
    if (Object.is(setting, 'options' in item ? item.selected : item.value)) return;
    if ('options' in item) item.selected = setting;
    else item.value = setting;
    this.edit.choose(valueOf(item));
    this.tell(() => item.onChange?.(setting));
  }
}
