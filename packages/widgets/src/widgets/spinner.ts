import { check, type Clock, type Painter, type Point } from '@dotglass/core';
import { every, type Stop } from '../animation.js';
import { type Size, widgetKind, type WidgetProps } from '../kind.js';
import { ICON_GAP, lineHeight, textWidth } from '../look/metrics.js';
import { Widget } from '../widget.js';

/** The properties of a {@link Spinner}. */
export interface SpinnerProps extends WidgetProps {
  /** Says what is being waited for. */
  text: string;
}

const kind = widgetKind<SpinnerProps>('Spinner', { text: check.string }, { text: '' });

const SIDE = 7;
const STEP_MILLIS = 150;

/** The dots of a ring, clockwise from the top. */
const RING: readonly Point[] = '20 30 40 51 62 63 64 55 46 36 26 15 04 03 02 11'
  .split(' ')
  .map((xy) => [Number(xy[0]), Number(xy[1])]);
const GAP_DOTS = 5;

/** A ring that turns while it is shown, for a wait of unknown length. It is centred in its room. */
export class Spinner extends Widget<SpinnerProps> {
  private turn = 0;

  constructor(options: Partial<SpinnerProps> = {}) {
    super(kind, options);
  }

  get text(): string {
    return this.props.text;
  }
  set text(text: string) {
    this.set({ text });
  }

  protected measure(): Size {
    const { font } = this.theme;
    return {
      width: SIDE + (this.text ? ICON_GAP + textWidth(this.text, font) : 0),
      height: Math.max(SIDE, lineHeight(font)),
    };
  }

  protected override animate(clock: Clock): Stop {
    return every(clock, STEP_MILLIS, () => {
      this.turn = (this.turn + 2) % RING.length;
      this.repaint();
    });
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.measure();
    const left = Math.max(0, (this.box.width - width) >> 1);
    const top = (this.box.height - height) >> 1;
    for (let dot = GAP_DOTS; dot < RING.length; dot++) {
      const [x, y] = RING[(dot + this.turn) % RING.length];
      painter.dot(left + x, top + ((height - SIDE) >> 1) + y);
    }
    const x = left + SIDE + ICON_GAP;
    painter.text(this.text, x, top, {
      font: this.theme.font,
      width: Math.max(0, this.box.width - x),
      ellipsis: true,
      maxLines: 1,
    });
  }
}
