import type { Bitmap } from '@dotglass/core';
import type { Look } from '@dotglass/core/driver';
import { rgb } from './colour.js';

/** What is used of a stream such as `process.stdout`. */
export interface TerminalOutput {
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly rows?: number;
  write(text: string): unknown;
}

/** The bit of a Braille pattern for each dot of a 2x4 cell, row by row. */
const BRAILLE = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

/** A picture as lines of text: half blocks of 1x2 dots, or Braille patterns of 2x4 for narrow terminals. */
export function toText(picture: Bitmap, style: 'blocks' | 'braille' = 'blocks'): string {
  const cell = (x: number, y: number): string => {
    if (style === 'blocks') return ' ▀▄█'[Number(picture.get(x, y)) + 2 * Number(picture.get(x, y + 1))];
    return String.fromCharCode(
      BRAILLE.reduce(
        (code, bit, dot) => (picture.get(x + (dot & 1), y + (dot >> 1)) ? code | bit : code),
        0x2800,
      ),
    );
  };
  const [across, down] = style === 'blocks' ? [1, 2] : [2, 4];
  const lines: string[] = [];
  for (let y = 0; y < picture.height; y += down) {
    lines.push(
      Array.from({ length: Math.ceil(picture.width / across) }, (_, column) => cell(column * across, y)).join(
        '',
      ),
    );
  }
  return lines.join('\n');
}

/** Shows pictures in a terminal, each over the last. Where the output is not a terminal, only the last is printed. */
export class TerminalView {
  private drawnLines = 0;
  private redraw: (() => void) | undefined;
  private last: { picture: Bitmap; notes: string[] } | undefined;

  constructor(
    private readonly output: TerminalOutput,
    private readonly look?: Look,
  ) {}

  /** Shows a picture with lines of text under it. */
  show(picture: Bitmap, caption = ''): void {
    const { output, look } = this;
    const notes = caption ? caption.split('\n') : [];
    if (!output.isTTY) {
      this.last = { picture: picture.clone(), notes };
      return;
    }
    this.redraw = (): void => this.show(picture, caption);
    const [columns, rows] = [output.columns || Infinity, output.rows || Infinity];
    const fits = picture.width <= columns && picture.height / 2 + notes.length < rows;
    const colours = look ? `\x1b[38;2;${rgb(look.ink).join(';')};48;2;${rgb(look.paper).join(';')}m` : '';
    // A line that wraps or scrolls away would throw off the count of lines to go back up.
    const lines = [
      ...toText(picture, fits ? 'blocks' : 'braille')
        .split('\n')
        .map((line) => `${colours}${line.slice(0, columns)}\x1b[0m`),
      ...notes.map((line) => line.slice(0, columns - 1)),
    ].slice(0, rows - 1);
    output.write(
      `${this.drawnLines ? `\x1b[${this.drawnLines}F` : ''}${lines.map((line) => `\x1b[2K${line}\n`).join('')}\x1b[J`,
    );
    this.drawnLines = lines.length;
  }

  /** Prints lines above the picture, where they stay. */
  print(text: string): void {
    const erase = this.drawnLines ? `\x1b[${this.drawnLines}F\x1b[J` : '';
    this.output.write(erase + text + (text.endsWith('\n') ? '' : '\n'));
    this.drawnLines = 0;
    this.redraw?.();
  }

  /** Leaves the last picture in the output. */
  close(): void {
    if (this.last) this.output.write(`${[toText(this.last.picture), ...this.last.notes].join('\n')}\n`);
    this.last = this.redraw = undefined;
    this.drawnLines = 0;
  }
}
