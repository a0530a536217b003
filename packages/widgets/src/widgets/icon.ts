import { type Bitmap, check, checkBitmap, type Painter } from '@dotglass/core';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { Widget } from '../widget.js';

/** The properties of an {@link Icon}. */
export interface IconProps extends WidgetProps {
  bitmap: Bitmap;
  /** Where the mask is lit the bitmap is opaque. */
  mask: Bitmap | undefined;
  /** Whole-number enlargement. Default: 1. */
  scale: number;
}

const kind = widgetKind<IconProps>(
  'Icon',
  { bitmap: checkBitmap, mask: check.optional(checkBitmap), scale: check.integer(1, 256) },
  { scale: 1 },
);

/** Any bitmap, centred in its room, and enlarged less if that is small. */
export class Icon extends Widget<IconProps> {
  constructor(options: Partial<IconProps> & Pick<IconProps, 'bitmap'>) {
    super(kind, options);
  }

  protected measure(): Size {
    const { bitmap, scale } = this.props;
    return { width: bitmap.width * scale, height: bitmap.height * scale };
  }

  protected override draw(painter: Painter): void {
    const { bitmap, mask } = this.props;
    const { width, height } = this.box;
    const largest = Math.floor(Math.min(width / bitmap.width, height / bitmap.height));
    const scale = Math.max(1, Math.min(this.props.scale, largest || 1));
    painter.bitmap(bitmap, (width - bitmap.width * scale) >> 1, (height - bitmap.height * scale) >> 1, {
      mask,
      scale,
    });
  }
}
