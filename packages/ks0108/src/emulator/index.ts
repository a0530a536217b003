import { Emulator, type Instruction, type Module } from '@dotglass/core/driver';
import type { Ks0108Profile } from '../profile.js';

/** A write keeps the chip busy for up to three periods of its clock, which is nominally 215 kHz. */
const BUSY_MICROS = 3 / 0.215;

/** The registers of one KS0108. */
export interface Ks0108Registers {
  on: boolean;
  page: number;
  column: number;
  startLine: number;
  /** What the next data read returns. */
  output: number;
}

/** A module of KS0108 chips, each with 8 pages of 64 bytes. */
export class Ks0108Emulator extends Emulator {
  /** The registers of each chip, from the left. */
  readonly chips: readonly Ks0108Registers[];
  private readonly table: readonly Instruction[] = [
    [0x3e, 0x3f, 'display on/off', (code): void => this.toSelected((chip) => (chip.on = code === 0x3f))],
    [0x40, 0x7f, 'set address', (code): void => this.toSelected((chip) => (chip.column = code - 0x40))],
    [0xb8, 0xbf, 'set page', (code): void => this.toSelected((chip) => (chip.page = code - 0xb8))],
    [
      0xc0,
      0xff,
      'display start line',
      (code): void => this.toSelected((chip) => (chip.startLine = code - 0xc0)),
    ],
  ];

  constructor(override readonly module: Module & Ks0108Profile) {
    super(module, module.width * 8);
    this.chips = Array.from({ length: module.width / 64 }, () => ({
      on: false,
      page: 0,
      column: 0,
      startLine: 0,
      output: 0,
    }));
  }

  override powerOn(randomByte: () => number): void {
    super.powerOn(randomByte);
    for (const chip of this.chips)
      Object.assign(chip, { page: randomByte() % 8, column: randomByte() % 64, output: randomByte() });
  }

  reset(): void {
    for (const chip of this.chips) {
      // The counters are undefined after a reset, so they must not stay as a driver left them.
      Object.assign(chip, {
        on: false,
        startLine: 0,
        page: (chip.page + 3) % 8,
        column: (chip.column + 29) % 64,
      });
    }
    this.busyMicros = 2000;
  }

  data(byte: number): void {
    this.toSelected((chip, index) => this.store(this.advance(chip, index), byte));
  }

  override readStatus(busy: boolean): number {
    return (busy ? 0x80 : 0) | (this.chips[this.soleChip()].on ? 0 : 0x20);
  }

  override readData(): number {
    const index = this.soleChip();
    const chip = this.chips[index];
    const { output } = chip;
    chip.output = this.ram[this.advance(chip, index)];
    this.busyMicros = BUSY_MICROS;
    return output;
  }

  sources(x: number, y: number): number[] {
    return [this.locate(x, y) >> 3];
  }

  protected dot(x: number, y: number): boolean {
    const bit = this.locate(x, y);
    return this.chips[x >> 6].on && ((this.ram[bit >> 3] >> (bit & 7)) & 1) === 1;
  }

  protected override scanRow(y: number, bitmap: Uint8Array, start: number): void {
    const { ram } = this;
    for (let left = 0; left < this.module.width; left += 64) {
      if (!this.chips[left >> 6].on) continue;
      const first = this.locate(left, y);
      for (let x = 0; x < 64; x++)
        bitmap[start + ((left + x) >> 3)] |= ((ram[(first >> 3) + x] >> (first & 7)) & 1) << (7 - (x & 7));
    }
  }

  protected instructions(): readonly Instruction[] {
    return this.table;
  }

  /** The RAM address of a dot times eight, plus its bit. */
  private locate(x: number, y: number): number {
    const row = (y + this.chips[x >> 6].startLine) % 64;
    return ((x >> 6) * 512 + (row >> 3) * 64 + (x % 64)) * 8 + (row % 8);
  }

  /** Returns the address under a chip's counters, and counts on. */
  private advance(chip: Ks0108Registers, index: number): number {
    const address = index * 512 + chip.page * 64 + chip.column;
    chip.column = this.module.columnWraps ? (chip.column + 1) % 64 : Math.min(chip.column + 1, 63);
    return address;
  }

  private toSelected(act: (chip: Ks0108Registers, index: number) => unknown): void {
    if (this.selected % (1 << this.chips.length) === 0) this.onWarning('a write reaches no chip');
    for (let index = 0; index < this.chips.length; index++)
      if ((this.selected >> index) & 1) act(this.chips[index], index);
    this.busyMicros = BUSY_MICROS;
  }

  private soleChip(): number {
    const index = Math.log2(this.selected);
    if (this.chips[index]) return index;
    this.onWarning('a read needs exactly one selected chip');
    return 0;
  }
}

/** Makes the model of a KS0108 module. */
export function emulate(module: Module & Ks0108Profile): Ks0108Emulator {
  return new Ks0108Emulator(module);
}
