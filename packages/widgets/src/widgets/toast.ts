import { check, measureText, type Painter } from '@dotglass/core';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { lineHeight } from '../look/metrics.js';
import { Widget } from '../widget.js';

const kind = widgetKind<WidgetProps>('Toast', {}, {});

/** A short message in a band across the top or the bottom of the display. */
export class Toast extends Widget {
  private readonly text: string;

  constructor(
    text: string,
    private readonly edge: 'top' | 'bottom',
  ) {
    super(kind, {});
    this.text = check.string(text, 'The text');
  }

  protected measure(): Size {
    return { width: 0, height: 0 };
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    const { font, radius } = this.theme;
    const maxLines = Math.max(1, Math.floor((height / 2 - 4) / lineHeight(font)));
    const style = {
      font,
      width: Math.max(0, width - 8),
      align: 'center',
      wrap: true,
      ellipsis: true,
      maxLines,
    } as const;
    const band = measureText(this.text, style).height + 5;
    const y = this.edge === 'top' ? 0 : height - band;
    painter.fill(0, y - 1, width, band + 2, 'clear');
    painter.rect(0, y, width, band, { radius });
    painter.text(this.text, 4, y + 3, style);
  }
}
