import { check, type Input, type Painter } from '@dotglass/core';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import { dim, framedHeight, handler, lineHeight, textWidth } from './parts.js';

/** The properties of a {@link Button}. */
export interface ButtonProps extends WidgetProps {
  text: string;
  onPress: (() => void) | undefined;
}

const kind = widgetKind<ButtonProps>('Button', { text: check.string, onPress: handler }, { text: '' });

/** Does something on `select`. */
export class Button extends Widget<ButtonProps> {
  constructor(options: Partial<ButtonProps> = {}) {
    super(kind, options);
  }

  override get focusable(): boolean {
    return true;
  }

  override handle(input: Input): boolean {
    if (input === 'select') this.props.onPress?.();
    return input === 'select';
  }

  protected measure(): Size {
    return {
      width: textWidth(this.props.text, this.theme.font) + 8,
      height: framedHeight(this.theme),
    };
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    const { font, radius } = this.theme;
    painter.rect(0, 0, width, height, { radius, fill: this.focused });
    if (!this.props.enabled) dim(painter, this.box);
    const style = {
      font,
      width: Math.max(0, width - 4),
      align: 'center',
      ellipsis: true,
      ink: 'invert',
    } as const;
    painter.text(this.props.text, 2, (height + 1 - lineHeight(font)) >> 1, style);
  }
}
