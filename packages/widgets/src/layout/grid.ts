import { check } from '@dotglass/core';
import { type Size, type Widget, widgetKind } from '../widget.js';
import {
  Container,
  containerChecks,
  containerDefaults,
  type ContainerProps,
  placeWithin,
  shareOut,
  sum,
} from './container.js';

/** The properties of a {@link Grid}. */
export interface GridProps extends ContainerProps {
  /** Default: 2. */
  columns: number;
  /** Dots between cells. Default: 0. */
  gap: number;
}

const kind = widgetKind<GridProps>(
  'Grid',
  { ...containerChecks, columns: check.integer(1, 256), gap: check.length },
  { ...containerDefaults, columns: 2, gap: 0 },
);

/** Widgets in rows and columns. Spare room goes to the rows and columns of children that grow, or to all if none does. */
export class Grid extends Container<GridProps> {
  constructor(options: Partial<GridProps> = {}, children: readonly Widget[] = []) {
    super(kind, options, children);
  }

  protected measureContent(): Size {
    return { width: this.span(this.tracks('width')), height: this.span(this.tracks('height')) };
  }

  protected override arrange(): void {
    const { inner, shown } = this;
    const { columns, gap, align } = this.props;
    const [widths, heights] = (['width', 'height'] as const).map((axis) => {
      const wanted = this.tracks(axis);
      const grows = this.tracks(axis, (child) => child.props.grow);
      return shareOut(
        wanted,
        grows.some(Boolean) ? grows : wanted.map(() => 1),
        inner[axis] - this.span(wanted),
      );
    });
    shown.forEach((child, index) => {
      const [column, row] = [index % columns, Math.floor(index / columns)];
      const x = inner.x + sum(widths.slice(0, column)) + gap * column;
      const y = inner.y + sum(heights.slice(0, row)) + gap * row;
      placeWithin(child, { x, y, width: widths[column], height: heights[row] }, align);
    });
  }

  /** The greatest value in each column, or in each row. */
  private tracks(axis: keyof Size, valueOf = (child: Widget): number => child.preferred[axis]): number[] {
    const tracks: number[] = [];
    this.shown.forEach((child, index) => {
      const track = axis === 'width' ? index % this.props.columns : Math.floor(index / this.props.columns);
      tracks[track] = Math.max(tracks[track] ?? 0, valueOf(child));
    });
    return tracks;
  }

  private span(tracks: readonly number[]): number {
    return sum(tracks) + this.props.gap * Math.max(0, tracks.length - 1);
  }
}
