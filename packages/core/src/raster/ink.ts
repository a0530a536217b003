/** What drawing does to a dot: light it, darken it or flip it. */
export type Ink = 'set' | 'clear' | 'invert';

/** Eight rows of eight dots, top bit leftmost, repeated from the origin of what is drawn. */
export type Pattern = readonly number[];

/** Ready-made fills. */
export const patterns: Readonly<Record<'light' | 'gray' | 'dark' | 'hatch', Pattern>> = {
  light: [0x88, 0x00, 0x22, 0x00, 0x88, 0x00, 0x22, 0x00],
  gray: [0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55],
  dark: [0x77, 0xff, 0xdd, 0xff, 0x77, 0xff, 0xdd, 0xff],
  hatch: [0x88, 0x44, 0x22, 0x11, 0x88, 0x44, 0x22, 0x11],
};

/** How a shape is drawn. */
export interface Style {
  /** Default: `'set'`. */
  readonly ink?: Ink;
  /** `true` or a pattern fills the shape. Default: the outline alone. */
  readonly fill?: boolean | Pattern;
  /** Width of the outline of a rectangle, ellipse or arc, measured inwards. Default: 1. */
  readonly thickness?: number;
}
