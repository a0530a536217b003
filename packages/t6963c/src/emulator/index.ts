import type { Fonts } from '@dotglass/core';
import { Emulator, type Instruction, type Module } from '@dotglass/core/driver';
import type { T6963cProfile } from '../profile.js';
import { drawRom } from './characters.js';
import { Scanner } from './glass.js';
import { AFTER_RESET, type T6963cRegisters } from './state.js';

export type { T6963cRegisters };

/** A control command takes 32 periods of the oscillator. */
const BYTE_CLOCKS = 32;

const bit = (code: number, place: number): boolean => ((code >> place) & 1) === 1;

/** A T6963C with its external RAM. */
export class T6963cEmulator extends Emulator {
  readonly registers: T6963cRegisters = { ...AFTER_RESET };
  private readonly scanner: Scanner;
  /** The last two data bytes, the newer one high, and how many came since the last command. */
  private operands = 0;
  private operandCount = 0;
  private output = 0;
  /** Whether the last command set the address pointer. */
  private addressed = false;
  private readonly byteMicros: number;
  private readonly autoReset: Instruction = [
    0xb2,
    0xb2,
    'auto reset',
    (): void => void (this.registers.auto = 'off'),
  ];
  private readonly inAutoMode: readonly Instruction[] = [
    this.autoReset,
    [
      0x00,
      0xff,
      'ignored in auto mode',
      (): void => this.onWarning('only auto reset is accepted in auto mode'),
    ],
  ];
  private readonly table: readonly Instruction[] = [
    this.withWord(0x21, 'set cursor pointer', (word) => ({
      cursorX: word & 0x7f,
      cursorY: (word >> 8) & 0x1f,
    })),
    this.withWord(0x22, 'set offset register', (word) => ({ offset: word & 0x1f })),
    this.withWord(0x24, 'set address pointer', (address) => ({ address })),
    this.withWord(0x40, 'set text home address', (textHome) => ({ textHome })),
    this.withWord(0x41, 'set text area', (word) => ({ textArea: word & 0xff })),
    this.withWord(0x42, 'set graphic home address', (graphicHome) => ({ graphicHome })),
    this.withWord(0x43, 'set graphic area', (word) => ({ graphicArea: word & 0xff })),
    [0x80, 0x8f, 'mode set', (code): void => this.set({ mode: code & 7, externalCharacters: bit(code, 3) })],
    [
      0x90,
      0x9f,
      'display mode',
      (code): void =>
        this.set({ graphics: bit(code, 3), text: bit(code, 2), cursor: bit(code, 1), blink: bit(code, 0) }),
    ],
    [0xa0, 0xa7, 'cursor pattern', (code): void => this.set({ cursorLines: (code & 7) + 1 })],
    [0xb0, 0xb0, 'auto write', (): void => this.startAuto('write')],
    [0xb1, 0xb1, 'auto read', (): void => this.startAuto('read')],
    this.autoReset,
    [0xc0, 0xc5, 'data write or read', (code): void => this.transfer(code)],
    [
      0xe0,
      0xe0,
      'screen peek',
      (): void => this.fromScreen((column, y) => (this.output = this.shown(column, y))),
    ],
    [0xe8, 0xe8, 'screen copy', (): void => this.fromScreen((column, y) => this.copyLine(column, y))],
    [
      0xf0,
      0xf7,
      'bit reset',
      (code): void => this.write(this.scanner.read(this.registers.address) & ~(1 << (code & 7)), 0),
    ],
    [
      0xf8,
      0xff,
      'bit set',
      (code): void => this.write(this.scanner.read(this.registers.address) | (1 << (code & 7)), 0),
    ],
  ];

  /** @param font Draws the ROM's characters. Default: the built-in 5x7 font. */
  constructor(
    override readonly module: Module & T6963cProfile,
    font?: Fonts,
  ) {
    super(module, module.ramBytes);
    // The oscillator is fitted to the panel, so that it is scanned 60 times a second.
    const hertz = 60 * 64 * 2 * module.columns * Math.ceil(module.height / 8);
    this.byteMicros = (BYTE_CLOCKS * 1e6) / hertz;
    this.scanner = new Scanner(this.ram, this.registers, drawRom(module.dotsPerByte, font));
  }

  reset(): void {
    this.set(AFTER_RESET);
    this.operandCount = 0;
    this.busyMicros = 1000;
  }

  override command(code: number): void {
    super.command(code);
    this.addressed = code === 0x24;
    this.operandCount = 0;
    this.busyMicros = this.byteMicros;
  }

  data(byte: number): void {
    this.busyMicros = this.byteMicros;
    if (this.registers.auto === 'write') return this.write(byte, 1);
    this.operands = (this.operands >> 8) | (byte << 8);
    this.operandCount++;
  }

  override readStatus(busy: boolean): number {
    const { auto, error } = this.registers;
    const ready = auto === 'write' ? 0x08 : auto === 'read' ? 0x04 : 0x03;
    return (busy ? 0 : ready) | 0x20 | (error ? 0x40 : 0) | (this.blinkedOut ? 0 : 0x80);
  }

  override readData(): number {
    this.busyMicros = this.byteMicros;
    return this.registers.auto === 'read' ? this.scanner.read(this.advance(1)) : this.output;
  }

  sources(x: number, y: number): number[] {
    return this.scanner.sources(Math.floor(x / this.module.dotsPerByte), y);
  }

  protected dot(x: number, y: number): boolean {
    const { dotsPerByte, columns } = this.module;
    const column = Math.floor(x / dotsPerByte);
    return column < columns && bit(this.shown(column, y), dotsPerByte - 1 - (x % dotsPerByte));
  }

  protected override scanRow(y: number, bitmap: Uint8Array, start: number): void {
    const { dotsPerByte, columns, width } = this.module;
    for (let column = 0, x = 0; column < columns && x < width; column++, x += dotsPerByte) {
      const dots = this.shown(column, y) << (16 - dotsPerByte - (x & 7));
      bitmap[start + (x >> 3)] |= dots >> 8;
      if ((x | 7) + 1 < width) bitmap[start + (x >> 3) + 1] |= dots;
    }
  }

  protected instructions(): readonly Instruction[] {
    return this.registers.auto === 'off' ? this.table : this.inAutoMode;
  }

  private set(changes: Partial<T6963cRegisters>): void {
    Object.assign(this.registers, changes);
  }

  private startAuto(auto: 'write' | 'read'): void {
    if (!this.addressed) this.onWarning(`auto ${auto} must follow an address`);
    this.set({ auto });
  }

  private shown(column: number, y: number): number {
    return this.scanner.dots(column, y, this.blinkedOut) & ((1 << this.module.dotsPerByte) - 1);
  }

  private withWord(
    code: number,
    name: string,
    changes: (word: number) => Partial<T6963cRegisters>,
  ): Instruction {
    const execute = (): void => {
      if (this.operandCount < 2) this.onWarning(`${name} needs two operands`);
      this.set(changes(this.operands));
    };
    return [code, code, name, execute];
  }

  /** Returns the address pointer, and moves it. */
  private advance(step: number): number {
    const { address } = this.registers;
    this.registers.address = (address + step) & 0xffff;
    return address;
  }

  private write(byte: number, step: number): void {
    const address = this.advance(step);
    if (address < this.ram.length) this.store(address, byte);
    else this.onWarning('a write is outside RAM');
  }

  private transfer(code: number): void {
    const step = [1, -1, 0][(code & 7) >> 1];
    if (bit(code, 0)) this.output = this.scanner.read(this.advance(step));
    else {
      if (this.operandCount < 1) this.onWarning('data write needs an operand');
      this.write(this.operands >> 8, step);
    }
  }

  /** Runs `act` on the place on the screen that the pointer names, or flags that it names none. */
  private fromScreen(act: (column: number, y: number) => unknown): void {
    const { address, graphicHome, graphicArea } = this.registers;
    const offset = address - graphicHome;
    this.registers.error = offset < 0 || offset >= graphicArea * this.module.height;
    if (!this.registers.error) act(offset % graphicArea, Math.floor(offset / graphicArea));
  }

  private copyLine(first: number, y: number): void {
    if (this.registers.mode & 4) return this.onWarning('screen copy is not available with attributes');
    for (let column = first; column < this.registers.graphicArea; column++)
      this.write(this.shown(column, y), 1);
  }
}

/** Makes the model of a T6963C module. `font` draws the ROM's characters in place of the built-in one. */
export function emulate(module: Module & T6963cProfile, font?: Fonts): T6963cEmulator {
  return new T6963cEmulator(module, font);
}
