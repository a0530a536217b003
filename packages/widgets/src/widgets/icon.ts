import { Bitmap, type Check, check, type Painter } from '@dotglass/core';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';

/** The properties of an {@link Icon}. */
export interface IconProps extends WidgetProps {
  bitmap: Bitmap;
  /** Where the mask is lit the bitmap is opaque. */
  mask: Bitmap | undefined;
  /** Whole-number enlargement. Default: 1. */
  scale: number;
}

export const checkBitmap: Check<Bitmap> = check.that('a Bitmap', (value) => value instanceof Bitmap);

const kind = widgetKind<IconProps>(
  'Icon',
  { bitmap: checkBitmap, mask: check.optional(checkBitmap), scale: check.integer(1, 256) },
  { scale: 1 },
);

/** Any bitmap, centred in its room. */
export class Icon extends Widget<IconProps> {
  constructor(options: Partial<IconProps> & Pick<IconProps, 'bitmap'>) {
    super(kind, options);
  }

  protected measure(): Size {
    const { bitmap, scale } = this.props;
    return { width: bitmap.width * scale, height: bitmap.height * scale };
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.measure();
    painter.bitmap(
      this.props.bitmap,
      (this.box.width - width) >> 1,
      (this.box.height - height) >> 1,
      this.props,
    );
  }
}
