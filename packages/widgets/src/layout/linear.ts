import { check } from '@dotglass/core';
import { type Size, type Widget, widgetKind } from '../widget.js';
import {
  Container,
  containerChecks,
  containerDefaults,
  type ContainerProps,
  fitted,
  shareOut,
  sum,
} from './container.js';

/** The properties of a {@link Row} or a {@link Column}. `align` works across it. */
export interface LinearProps extends ContainerProps {
  /** Dots between children. Default: 0. */
  gap: number;
  /** Where spare room along it goes when no child grows. Default: `'start'`, which leaves it at the end. */
  justify: 'start' | 'center' | 'end' | 'between';
}

const checks = {
  ...containerChecks,
  gap: check.length,
  justify: check.oneOf('start', 'center', 'end', 'between'),
};
const defaults = { ...containerDefaults, gap: 0, justify: 'start' } as const;

/** Children one after another. If they do not fit, it scrolls to keep the focused one in view. */
export abstract class Linear extends Container<LinearProps> {
  private scroll = 0;

  /** The axis that the children follow, then the other. */
  protected abstract get axes(): readonly [keyof Size, keyof Size];

  protected measureContent(): Size {
    const [along, across] = this.axes;
    const sizes = this.shown.map((child) => child.preferred);
    const length = sum(sizes.map((size) => size[along])) + this.props.gap * Math.max(0, sizes.length - 1);
    const breadth = Math.max(0, ...sizes.map((size) => size[across]));
    return along === 'width' ? { width: length, height: breadth } : { width: breadth, height: length };
  }

  protected override arrange(): void {
    const { shown, inner } = this;
    const { gap, justify, align } = this.props;
    const [along, across] = this.axes;
    const room = inner[along] - gap * (shown.length - 1);
    const wanted = shown.map((child) => child.preferred[along]);
    const lengths = shareOut(
      wanted,
      shown.map((child) => child.props.grow),
      room - sum(wanted),
    );
    const spare = Math.max(0, room - sum(lengths));
    const gaps = shareOut(
      shown.map(() => gap),
      shown.map((_, index) => Number(justify === 'between' && index < shown.length - 1)),
      spare,
    );
    this.scroll = Math.max(0, Math.min(this.scroll, sum(lengths) - room));

    let at = (justify === 'end' ? spare : justify === 'center' ? spare >> 1 : 0) - this.scroll;
    shown.forEach((child, index) => {
      const [side, breadth] = fitted(child, across, inner[across], align);
      if (along === 'width')
        child.place({ x: inner.x + at, y: inner.y + side, width: lengths[index], height: breadth });
      else child.place({ x: inner.x + side, y: inner.y + at, width: breadth, height: lengths[index] });
      at += lengths[index] + gaps[index];
    });
  }

  protected override reveal(child: Widget): void {
    const [along] = this.axes;
    const start = along === 'width' ? child.box.x - this.inner.x : child.box.y - this.inner.y;
    const beyond = start + child.box[along] - this.inner[along];
    if (start >= 0 && beyond <= 0) return;
    // Coming back to the first control also brings back any heading before it.
    const isFirst = this.shown.find((each) => each.focusable || each.children.length > 0) === child;
    this.scroll = isFirst ? this.scroll + beyond : this.scroll + Math.min(start, Math.max(0, beyond));
    this.relayout();
  }
}

const [rowKind, columnKind] = ['Row', 'Column'].map((name) =>
  widgetKind<LinearProps>(name, checks, defaults),
);

/** Widgets side by side. */
export class Row extends Linear {
  constructor(options: Partial<LinearProps> = {}, children: readonly Widget[] = []) {
    super(rowKind, options, children);
  }

  protected get axes(): readonly [keyof Size, keyof Size] {
    return ['width', 'height'];
  }
}

/** Widgets one under another. */
export class Column extends Linear {
  constructor(options: Partial<LinearProps> = {}, children: readonly Widget[] = []) {
    super(columnKind, options, children);
  }

  protected get axes(): readonly [keyof Size, keyof Size] {
    return ['height', 'width'];
  }
}
