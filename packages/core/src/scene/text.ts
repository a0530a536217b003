import * as check from '../check.js';
import type { Box } from '../geometry/box.js';
import { limits } from '../limits.js';
import type { Painter } from '../raster/painter.js';
import { defaultFont } from '../text/default-font.js';
import { checkFonts, type Fonts } from '../text/font.js';
import { layOutText, type TextLayout, type TextSize } from '../text/layout.js';
import { NodeKind, type NodeProps } from './node.js';
import { checkScale, Inked, inkChecks, inkDefaults, type InkedProps } from './shape.js';

/** The properties of a {@link Text}. */
export interface TextProps extends InkedProps {
  text: string;
  /** Default: the built-in 5x7 font. */
  font: Fonts;
  /** Whole-number enlargement. Default: 1. */
  scale: number;
  /** The width to align, wrap and shorten within. Without it, text aligns around its origin. */
  width: number | undefined;
  /** Default: `'left'`. */
  align: 'left' | 'center' | 'right';
  /** Breaks lines at spaces, or within a word that is wider than `width`. */
  wrap: boolean;
  /** Ends a line with "…" where `width` or `maxLines` cuts the text. */
  ellipsis: boolean;
  /** Lines past this many are dropped. */
  maxLines: number | undefined;
  /** Extra dots between lines. Default: 0. */
  lineGap: number;
}

const checkText = check.that<string>(
  `a string of at most ${limits.textLength} characters`,
  (value) => typeof value === 'string' && value.length <= limits.textLength,
);

const kind = new NodeKind<Omit<TextProps, keyof NodeProps>>(
  'Text',
  {
    ...inkChecks,
    text: checkText,
    font: checkFonts,
    scale: checkScale,
    width: check.optional(check.length),
    align: check.oneOf('left', 'center', 'right'),
    wrap: check.flag,
    ellipsis: check.flag,
    maxLines: check.optional(check.integer(1, limits.textLength)),
    lineGap: check.coordinate,
  },
  {
    ...inkDefaults,
    text: '',
    font: defaultFont,
    scale: 1,
    align: 'left',
    wrap: false,
    ellipsis: false,
    lineGap: 0,
  },
);

/** Text, with the top of its first line at the origin. */
export class Text extends Inked<TextProps> {
  private cache: { props: TextProps; layout: TextLayout } | undefined;

  constructor(options: Partial<TextProps> = {}) {
    super(kind, options);
  }

  get text(): string {
    return this.props.text;
  }
  set text(text: string) {
    this.change({ text });
  }

  get font(): Fonts {
    return this.props.font;
  }
  set font(font: Fonts) {
    this.change({ font });
  }

  get scale(): number {
    return this.props.scale;
  }
  set scale(scale: number) {
    this.change({ scale });
  }

  get width(): number | undefined {
    return this.props.width;
  }
  set width(width: number | undefined) {
    this.change({ width });
  }

  get align(): 'left' | 'center' | 'right' {
    return this.props.align;
  }
  set align(align: 'left' | 'center' | 'right') {
    this.change({ align });
  }

  get wrap(): boolean {
    return this.props.wrap;
  }
  set wrap(wrap: boolean) {
    this.change({ wrap });
  }

  get ellipsis(): boolean {
    return this.props.ellipsis;
  }
  set ellipsis(ellipsis: boolean) {
    this.change({ ellipsis });
  }

  get maxLines(): number | undefined {
    return this.props.maxLines;
  }
  set maxLines(maxLines: number | undefined) {
    this.change({ maxLines });
  }

  get lineGap(): number {
    return this.props.lineGap;
  }
  set lineGap(lineGap: number) {
    this.change({ lineGap });
  }

  /** The room that the text takes. */
  get size(): TextSize {
    return this.layout().size;
  }

  /** @internal */
  protected measure(): Box {
    return this.layout().inked;
  }

  /** @internal */
  paint(painter: Painter): void {
    painter.layout(this.layout(), this.ink);
  }

  private layout(): TextLayout {
    if (this.cache?.props !== this.props)
      this.cache = { props: this.props, layout: layOutText(this.text, this.props) };
    return this.cache.layout;
  }
}
