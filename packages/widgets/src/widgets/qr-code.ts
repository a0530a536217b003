import { Bitmap, check, DotglassError, type Painter } from '@dotglass/core';
import { encode } from 'uqr';
import { type Size, widgetKind, type WidgetKind, type WidgetProps } from '../kind.js';
import { Widget } from '../widget.js';

/** The properties of a {@link QrCode}. */
export interface QrCodeProps extends WidgetProps {
  text: string;
  /** How much damage it survives, from least to most. Default: `'L'`, which is the smallest. */
  correction: 'L' | 'M' | 'Q' | 'H';
  /** For glass whose lit dots are bright: lights the background, so that the code is dark on light. */
  inverse: boolean;
}

/** Modules of background round the code. The standard asks for four, but on so few dots two must do. */
const QUIET_ZONE = 2;

function modulesOf({ text, correction, inverse }: QrCodeProps): Bitmap {
  let rows: boolean[][];
  try {
    rows = encode(text, { ecc: correction, border: QUIET_ZONE }).data;
  } catch (error) {
    throw new DotglassError('limit', `${text.length} characters are too many for a QR code.`, {
      cause: error,
    });
  }
  const bitmap = new Bitmap(rows.length, rows.length);
  rows.forEach((row, y) => row.forEach((dark, x) => bitmap.set(x, y, dark !== inverse)));
  return bitmap;
}

const read = widgetKind<QrCodeProps>(
  'QrCode',
  { text: check.string, correction: check.oneOf('L', 'M', 'Q', 'H'), inverse: check.flag },
  { text: '', correction: 'L', inverse: false },
);
const codes = new WeakMap<QrCodeProps, Bitmap>();

/** Encoding is part of checking, so text that is too long is refused before anything changes. */
const kind: WidgetKind<QrCodeProps> = (given) => {
  const props = read(given);
  codes.set(props, modulesOf(props));
  return props;
};

/** A QR code, at the largest whole scale that fits. If none does, it says so in place of showing a part. */
export class QrCode extends Widget<QrCodeProps> {
  constructor(options: Partial<QrCodeProps> = {}) {
    super(kind, options);
  }

  protected measure(): Size {
    return codes.get(this.props)!;
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    const code = codes.get(this.props)!;
    const scale = Math.floor(Math.min(width, height) / code.width);
    if (scale === 0)
      painter.text(`QR needs ${code.width} dots`, 0, 0, { font: this.theme.smallFont, width, wrap: true });
    else
      painter.bitmap(code, (width - code.width * scale) >> 1, (height - code.width * scale) >> 1, { scale });
  }
}
