import type { Bitmap } from '@dotglass/core';

/** A cell of the text layer. */
export interface T6963cCell {
  readonly column: number;
  readonly row: number;
}

/** The cursor. */
export interface T6963cCursor extends T6963cCell {
  /** Its height, 1-8. Default: 1. */
  readonly lines?: number;
  /** Default: `false`. */
  readonly blink?: boolean;
}

/** How a cell looks in attribute mode. */
export interface T6963cAttribute {
  /** Default: `'normal'`. */
  readonly style?: 'normal' | 'reverse' | 'hidden';
  /** Default: `false`. */
  readonly blink?: boolean;
}

/** How the address pointer moves after each byte. `'auto'` moves up, in one auto-mode run. */
export type T6963cStep = 'auto' | 'up' | 'down' | 'stay';

/** What the chip says of itself. */
export interface T6963cStatus {
  readonly ready: boolean;
  readonly operating: boolean;
  /** Whether the last screen peek or copy was outside the graphic area. */
  readonly error: boolean;
  /** Whether what blinks is showing. */
  readonly blinkLit: boolean;
}

/** The text layer, in panel coordinates. Any of these makes the tile cache step aside, until `releaseText`. */
export interface T6963cTextOperations {
  /** The cells that the glass shows. */
  readonly textSize: { readonly columns: number; readonly rows: number };
  /** Sends only the cells that differ. */
  writeText(at: T6963cCell, text: string): Promise<void>;
  clearText(): Promise<void>;
  /** Hides the text layer, forgets its content and settings, and lets the tile cache work again. */
  releaseText(): Promise<void>;
  /** How text combines with the scene. `'attribute'` hides the scene, and shows text by its attributes. */
  setTextMode(mode: 'or' | 'xor' | 'and' | 'attribute'): Promise<void>;
  setAttributes(at: T6963cCell, count: number, attribute: T6963cAttribute): Promise<void>;
  /** Loads a bitmap of up to one cell as a code, and resolves to the character that shows it: U+E000 plus the code. */
  defineGlyph(code: number, picture: Bitmap): Promise<string>;
  /** Where codes 0-127 come from. Codes 128-255 always come from RAM. */
  setGlyphSource(source: 'rom' | 'ram'): Promise<void>;
  /** `undefined` hides it. */
  setCursor(cursor: T6963cCursor | undefined): Promise<void>;
  /** Clears the text and gives its rows this many cells, such as 32 or 40, which may be more than the glass shows. */
  setTextColumns(columns: number): Promise<void>;
  /** Shows the text from this column on. */
  scrollText(column: number): Promise<void>;
  setLayers(layers: { readonly text: boolean; readonly graphics: boolean }): Promise<void>;
}

/** The T6963C's instructions, as `display.chip`. Those that read need the read line. */
export interface T6963cOperations extends T6963cTextOperations {
  readStatus(): Promise<T6963cStatus>;
  /** Default step: `'auto'`. */
  readRam(address: number, count: number, step?: T6963cStep): Promise<Uint8Array>;
  /** The tile cache steps aside. Bytes within the picture stay until the next flush. Default step: `'auto'`. */
  writeRam(address: number, bytes: ArrayLike<number>, step?: T6963cStep): Promise<void>;
  /** As `writeRam`, for one bit (0-7). */
  setBit(address: number, bit: number, set: boolean): Promise<void>;
  /** The dots that the glass shows in one byte column of row `y`, text and graphics combined. */
  peek(column: number, y: number): Promise<number>;
  /** Copies what row `y` shows, text included, into the graphics layer. It stays until the next flush or repair. */
  copyLine(y: number): Promise<void>;
}
