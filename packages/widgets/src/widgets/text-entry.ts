import { check, type Clock, type Input, type Painter } from '@dotglass/core';
import { every, type Stop } from '../animation.js';
import { stepOf } from '../focus.js';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import { framedHeight, handler, highlight, lineHeight, rowHeight, textWidth } from './parts.js';

/** The properties of a {@link TextEntry}. */
export interface TextEntryProps extends WidgetProps {
  value: string;
  /** In characters. Default: 32. */
  maxLength: number;
  /** The characters to choose from. Default: letters, digits, a space and some punctuation. */
  alphabet: string;
  /** Hears of the text when the user accepts it. */
  onChange: ((value: string) => void) | undefined;
}

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const kind = widgetKind<TextEntryProps>(
  'TextEntry',
  { value: check.string, maxLength: check.integer(1, 1000), alphabet: check.string, onChange: handler },
  { value: '', maxLength: 32, alphabet: `${LETTERS}${LETTERS.toLowerCase()}0123456789 -_.@` },
);

/** The two keys before the alphabet. */
const [RUB_OUT, ACCEPT] = ['←', '✓'];

/** Text typed with an encoder: turning slides a strip of keys, `select` takes one, and `back` gives up. */
export class TextEntry extends Widget<TextEntryProps> {
  /** The characters so far, while editing. */
  private draft: string[] | undefined;
  private key = 0;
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

  override get focusable(): boolean {
    return true;
  }

  override handle(input: Input): boolean {
    const { draft, keys } = this;
    if (!draft && input !== 'select') return false;
    if (!draft) [this.draft, this.key] = [[...this.value], 1];
    else if (input === 'back') this.draft = undefined;
    else if (input !== 'select') this.key = (this.key + stepOf(input) + keys.length) % keys.length;
    else if (this.key === 0) draft.pop();
    else if (this.key === 1) this.accept(draft.join(''));
    else if (draft.length < this.props.maxLength) draft.push(keys[this.key]);
    this.cursorLit = true;
    this.repaint();
    this.relayout();
    return true;
  }

  protected measure(): Size {
    return { width: 64, height: this.fieldHeight + (this.draft ? 1 + rowHeight(this.theme) : 0) };
  }

  protected override focusChanged(): void {
    this.draft = undefined;
    this.relayout();
  }

  protected override animate(clock: Clock): Stop | undefined {
    if (!this.draft) return undefined;
    return every(clock, this.theme.blinkMillis, () => {
      this.cursorLit = !this.cursorLit;
      this.repaint();
    });
  }

  protected override draw(painter: Painter): void {
    const { draft, keys, fieldHeight } = this;
    const { font, radius, rowPadding } = this.theme;
    const { width } = this.box;
    const text = draft?.join('') ?? this.value;
    const length = textWidth(text, font);
    painter.rect(0, 0, width, fieldHeight, { radius, fill: this.focused && !draft });
    // While editing, long text slides left so that its end stays in view.
    const x = draft ? Math.min(0, width - 8 - length) : 0;
    painter.within(3, 2, { x: 0, y: 0, width: width - 6, height: lineHeight(font) }, () => {
      painter.text(text, x, 0, { font, ink: 'invert', width: draft ? undefined : width - 6, ellipsis: true });
      if (draft && this.cursorLit) painter.fill(x + length + 1, 0, 1, lineHeight(font) - 1);
    });
    if (!draft) return;

    const pitch = textWidth('W', font) + 4;
    const [middle, reach] = [(width - pitch) >> 1, Math.floor((width - pitch) / 2 / pitch)];
    for (let offset = -reach; offset <= reach; offset++) {
      const key = keys[(((this.key + offset) % keys.length) + keys.length) % keys.length];
      painter.text(key, middle + offset * pitch, fieldHeight + 1 + rowPadding, {
        font,
        width: pitch,
        align: 'center',
      });
    }
    highlight(painter, middle, fieldHeight + 1, pitch, rowHeight(this.theme));
  }

  private get keys(): string[] {
    return [RUB_OUT, ACCEPT, ...this.props.alphabet];
  }

  private get fieldHeight(): number {
    return framedHeight(this.theme);
  }

  private accept(value: string): void {
    this.draft = undefined;
    this.value = value;
    this.props.onChange?.(value);
  }
}
