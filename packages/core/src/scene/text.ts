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
  /** Breaks lines at spaces and between ideographs, or within a word that is wider than `width`. */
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
    return this._props.text;
  }
  set text(text: string) {
    this._change({ text });
  }

  get font(): Fonts {
    return this._props.font;
  }
  set font(font: Fonts) {
    this._change({ font });
  }

  get scale(): number {
    return this._props.scale;
  }
  set scale(scale: number) {
    this._change({ scale });
  }

  get width(): number | undefined {
    return this._props.width;
  }
  set width(width: number | undefined) {
    this._change({ width });
  }

  get align(): 'left' | 'center' | 'right' {
    return this._props.align;
  }
  set align(align: 'left' | 'center' | 'right') {
    this._change({ align });
  }

  get wrap(): boolean {
    return this._props.wrap;
  }
  set wrap(wrap: boolean) {
    this._change({ wrap });
  }

  get ellipsis(): boolean {
    return this._props.ellipsis;
  }
  set ellipsis(ellipsis: boolean) {
    this._change({ ellipsis });
  }

  get maxLines(): number | undefined {
    return this._props.maxLines;
  }
  set maxLines(maxLines: number | undefined) {
    this._change({ maxLines });
  }

  get lineGap(): number {
    return this._props.lineGap;
  }
  set lineGap(lineGap: number) {
    this._change({ lineGap });
  }

  /** The room that the text takes. */
  get size(): TextSize {
    return this.layout().size;
  }

  /** @internal */
  protected _measure(): Box {
    return this.layout().inked;
  }

  /** @internal */
  _paint(painter: Painter): void {
    painter.layout(this.layout(), this.ink);
  }

  private layout(): TextLayout {
    if (this.cache?.props !== this._props)
      this.cache = { props: this._props, layout: layOutText(this.text, this._props) };
    return this.cache.layout;
  }
}
