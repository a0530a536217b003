import { Emulator, type Instruction, type Module } from '@dotglass/core/driver';
import type { Ssd1306Profile } from '../profile.js';
import { AFTER_RESET, instructionsOf, type Row, type Ssd1306Registers } from './instructions.js';

export type { Ssd1306Registers } from './instructions.js';

const [HORIZONTAL, VERTICAL] = [0, 1];
const [ALTERNATE, SWAPPED] = [0x10, 0x20];

/** A chip of the SSD1306 family, behind glass that the module's profile shows upright. Its RAM is kept by segment. */
export class Ssd1306Emulator extends Emulator {
  readonly registers: Ssd1306Registers = { ...AFTER_RESET };
  private readonly columns: number;
  private scrolledRows = 0;
  private readonly table: readonly Instruction[];
  /** The one instruction that takes the next command byte as an operand. */
  private operand: readonly Instruction[] | undefined;

  constructor(override readonly module: Module & Ssd1306Profile) {
    const columns = module.controller === 'sh1106' ? 132 : 128;
    super(module, 8 * columns);
    this.columns = columns;
    this.table = instructionsOf(module.controller).map((row) => [
      row[0],
      row[1],
      row[2],
      (code): void => this.collect(row, [code]),
    ]);
  }

  reset(): void {
    // The SH1106 alone starts with its converter on.
    Object.assign(this.registers, AFTER_RESET, { lastColumn: this.columns - 1, pump: this.columns === 132 });
    this.operand = undefined;
    this.busyMicros = 0;
  }

  /** The re-map acts on data as it arrives, and leaves alone what RAM holds. */
  data(byte: number): void {
    const { registers, columns } = this;
    const { page, column, remapped } = registers;
    if (registers.locked) return;
    if (registers.scrolling) this.onWarning('RAM is written while the chip scrolls');
    if (column >= columns) return this.onWarning(`a write to column ${column} is outside RAM`);
    this.store(page * columns + (remapped ? columns - 1 - column : column), byte);
    if (columns === 132) registers.column++;
    else if (registers.mode === VERTICAL) {
      if (this.nextPage()) this.nextColumn();
    } else if (this.nextColumn() && registers.mode === HORIZONTAL) this.nextPage();
  }

  /** Takes one step of continuous scrolling, if that is on. The chip's own pace is not modelled, nor is a fade. */
  scrollStep(): void {
    const { registers } = this;
    const [code, , , , , rows] = registers.scrollSetup;
    if (!registers.scrolling || code === undefined) return;
    this.shift(registers.scrollSetup, code === 0x26 || code === 0x29);
    if (code >= 0x29) this.scrolledRows += rows & 63;
  }

  sources(x: number, y: number): number[] {
    const row = this.row(y);
    return row < 0 ? [] : [(row >> 3) * this.columns + this.segment(x)];
  }

  protected dot(x: number, y: number): boolean {
    return this.isLit(x, this.row(y));
  }

  protected override scanRow(y: number, bitmap: Uint8Array, start: number): void {
    const row = this.row(y);
    for (let x = 0; x < this.module.width; x++)
      if (this.isLit(x, row)) bitmap[start + (x >> 3)] |= 0x80 >> (x & 7);
  }

  protected instructions(): readonly Instruction[] {
    return this.operand ?? this.table;
  }

  private collect(row: Row, bytes: readonly number[]): void {
    const [code, , name, operands, changesOf] = row;
    if (this.registers.locked && code !== 0xfd) return;
    if (bytes.length <= operands) {
      this.operand = [[0, 0xff, `${name} value`, (byte): void => this.collect(row, [...bytes, byte])]];
      return;
    }
    const { shift, ...changes } = changesOf(bytes, this.registers);
    this.operand = undefined;
    Object.assign(this.registers, changes);
    if (shift) this.shift(shift, shift[0] === 0x2c);
    if (!this.registers.scrolling) this.scrolledRows = 0;
  }

  /** Each of these says whether the pointer went round. */
  private nextColumn(): boolean {
    const { registers } = this;
    const wraps = registers.column === registers.lastColumn;
    registers.column = wraps ? registers.firstColumn : (registers.column + 1) & 127;
    return wraps;
  }

  private nextPage(): boolean {
    const { registers } = this;
    const wraps = registers.page === registers.lastPage;
    registers.page = wraps ? registers.firstPage : (registers.page + 1) & 7;
    return wraps;
  }

  /** Turns some pages by one segment, as the operands of a scroll command say. */
  private shift([, , top, , bottom, , ...rest]: readonly number[], isRight: boolean): void {
    const [from, to] = rest.length === 2 ? rest : [0, 127];
    for (let page = top & 7; page <= (bottom & 7); page++) {
      const bytes = this.ram.subarray(page * 128 + (from & 127), page * 128 + (to & 127) + 1);
      bytes.set(bytes.map((_, at) => bytes[(at + (isRight ? bytes.length - 1 : 1)) % bytes.length]));
    }
  }

  private isLit(x: number, row: number): boolean {
    const { on, pump, allDots, inverse } = this.registers;
    if (!on || row < 0 || (this.module.chargePump && !pump)) return false;
    return (
      allDots ||
      (((this.ram[(row >> 3) * this.columns + this.segment(x)] >> (row & 7)) & 1) === 1) !== inverse
    );
  }

  private segment(x: number): number {
    const { columnOffset, flipColumns, width } = this.module;
    return columnOffset + (flipColumns ? width - 1 - x : x);
  }

  /** The RAM row that a row of the glass shows, or -1 if it is not driven. */
  private row(y: number): number {
    const { flipRows, height, alternateRows } = this.module;
    const { comPins, scanReversed, rows, offset, startLine, zoomed, scrollArea } = this.registers;
    const place = flipRows ? height - 1 - y : y;
    const pad = (alternateRows ? (place >> 1) + 32 * (place & 1) : place) ^ (comPins & SWAPPED ? 32 : 0);
    const common = comPins & ALTERNATE ? 2 * (pad & 31) + (pad >> 5) : pad;
    const line = ((scanReversed ? rows - 1 - common : common) + offset) & 63;
    if (line >= rows) return -1;
    const [fixed, moving] = scrollArea;
    const moved =
      line >= fixed && line < fixed + moving ? fixed + ((line - fixed + this.scrolledRows) % moving) : line;
    return ((zoomed ? moved >> 1 : moved) + startLine) & 63;
  }
}

/** Makes the model of an SSD1306, SH1106 or SSD1309 module. */
export function emulate(module: Module & Ssd1306Profile): Ssd1306Emulator {
  return new Ssd1306Emulator(module);
}
