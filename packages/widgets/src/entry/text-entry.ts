import { check, type Clock, type Input, type Painter } from '@dotglass/core';
import { every, type Stop } from '../animation.js';
import { handler } from '../checks.js';
import { isDisabled, stepOf } from '../focus.js';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { dim, highlight } from '../look/marks.js';
import { framedHeight, lineHeight, rowHeight, textWidth } from '../look/metrics.js';
import { Widget } from '../widget.js';
import { ASCII, type Key, Keypad } from './keypad.js';

/** The properties of a {@link TextEntry}. */
export interface TextEntryProps extends WidgetProps {
  value: string;
  /** In characters. Default: 32. */
  maxLength: number;
  /** The characters to choose from, in one strip. Default: all of printable ASCII, in groups. */
  alphabet: string;
  /** Shows a dot for each character, as for a password. Default: `false`. */
  mask?: boolean;
  /** Shown while there is no text. */
  placeholder?: string;
  /** Hears of the text when the user accepts it. */
  onChange: ((value: string) => void) | undefined;
}

const kind = widgetKind<TextEntryProps>(
  'TextEntry',
  {
    value: check.string,
    maxLength: check.integer(1, 1000),
    alphabet: check.string,
    mask: check.flag,
    placeholder: check.string,
    onChange: handler,
  },
  { value: '', maxLength: 32, alphabet: ASCII, mask: false, placeholder: '' },
);

/** Dots from the outline's outer edge to the text. */
const INSET = 4;

/** Text typed with an encoder: turning slides a strip of keys, `select` takes one, and `back` gives up. */
export class TextEntry extends Widget<TextEntryProps> {
  /** It lasts until the user ends it, wherever the focus goes meanwhile. */
  private edit: { readonly draft: string[]; readonly keypad: Keypad } | undefined;
  private cursorLit = true;

  constructor(options: Partial<TextEntryProps> = {}) {
    super(kind, options);
  }

  get value(): string {
    return this.props.value;
  }
  set value(value: string) {
    this.set({ value });
  }

  /** Whether the user has begun typing, and has not yet accepted or given up. */
  get editing(): boolean {
    return this.edit !== undefined;
  }

  override get focusable(): boolean {
    return true;
  }

  override handle(input: Input): boolean {
    const { edit } = this;
    if (!edit && input !== 'select') return false;
    if (!edit) this.edit = { draft: [...this.value], keypad: new Keypad(this.props.alphabet) };
    else if (input === 'select') this.take(edit.keypad.press(), edit.draft);
    else if (input !== 'back') edit.keypad.turn(stepOf(input));
    else if (!edit.keypad.leaveGroup()) this.edit = undefined;
    this.cursorLit = true;
    this.repaint();
    this.relayout();
    return true;
  }

  protected measure(): Size {
    return { width: 64, height: this.fieldHeight + (this.edit ? 1 + rowHeight(this.theme) : 0) };
  }

  protected override changed(): void {
    if (this.edit) this.edit.keypad.alphabet = this.props.alphabet;
  }

  protected override animate(clock: Clock): Stop | undefined {
    if (!this.edit || !this.focused) return undefined;
    return every(clock, this.theme.blinkMillis, () => {
      this.cursorLit = !this.cursorLit;
      this.repaint();
    });
  }

  protected override draw(painter: Painter): void {
    const { edit, fieldHeight, focused } = this;
    const { font, radius } = this.theme;
    const { width } = this.box;
    const { mask, placeholder = '' } = this.props;
    painter.rect(0, 0, width, fieldHeight, { radius });
    if (isDisabled(this)) dim(painter, this.box);
    // Heavy ends show the focus, and leave the inside looking like a place to type.
    for (const x of focused && !edit ? [1, width - 3] : []) painter.fill(x, 1, 2, fieldHeight - 2);

    const characters = edit?.draft ?? [...this.value];
    const text = mask ? '•'.repeat(characters.length) : characters.join('');
    const room = Math.max(0, width - 2 * INSET);
    const length = textWidth(text, font);
    painter.within(INSET, 2, { x: 0, y: 0, width: room, height: lineHeight(font) }, () => {
      // While editing, long text slides left so that its end stays in view.
      const x = Math.min(0, room - 2 - length);
      if (edit) painter.text(text, x, 0, { font });
      else painter.text(text || placeholder, 0, 0, { font, width: room, ellipsis: true, maxLines: 1 });
      const showsCursor = edit ? this.cursorLit : focused && text + placeholder === '';
      if (showsCursor) painter.fill(x + length + 1, 0, 1, lineHeight(font) - 1);
    });
    if (edit) painter.within(0, fieldHeight + 1, undefined, () => this.drawKeys(painter, edit.keypad));
  }

  private get fieldHeight(): number {
    return framedHeight(this.theme);
  }

  /** The key under the cursor is in the middle, with as many whole ones on either side as fit. */
  private drawKeys(painter: Painter, keypad: Keypad): void {
    const { font, rowPadding } = this.theme;
    const widthOf = (key: Key): number =>
      Math.max(textWidth('W', font), textWidth(key.label, font)) + (key.does === 'open' ? 6 : 4);
    const drawKey = (key: Key, x: number): void => {
      const label = key.label.replace(' ', '␣');
      painter.text(label, x, rowPadding, { font, width: widthOf(key), align: 'center' });
    };
    const width = widthOf(keypad.keyAt(0));
    const left = (this.box.width - width) >> 1;
    drawKey(keypad.keyAt(0), left);
    for (const side of [-1, 1]) {
      let edge = side < 0 ? left : left + width;
      for (let offset = 1; offset <= keypad.keys.length / 2; offset++) {
        const key = keypad.keyAt(side * offset);
        const next = edge + side * widthOf(key);
        if (next < 0 || next > this.box.width) break;
        drawKey(key, Math.min(edge, next));
        edge = next;
      }
    }
    if (this.focused) highlight(painter, left, 0, width, rowHeight(this.theme));
  }

  private take({ does, label }: Key, draft: string[]): void {
    if (does === 'rub out') draft.pop();
    if (does === 'type' && draft.length < this.props.maxLength) draft.push(label);
    if (does !== 'accept') return;
    const value = draft.join('');
    this.edit = undefined;
    this.value = value;
    this._tell(() => this.props.onChange?.(value));
  }
}
