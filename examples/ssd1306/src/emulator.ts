import { Emulator, type Instruction, type Module } from '@dotglass/core/driver';

const AFTER_RESET = { on: 0, pump: 0, remap: 0, scan: 0, line: 0, page: 0, low: 0, high: 0, other: 0 };
type Register = keyof typeof AFTER_RESET;

class Ssd1306Emulator extends Emulator {
  private registers = { ...AFTER_RESET };
  /** The one instruction that takes the next command byte as its operand. */
  private operand: Instruction[] | undefined;
  private readonly table = [
    this.sets('low', 0x00, 0x0f, 'lower column'),
    this.sets('high', 0x10, 0x17, 'higher column'),
    this.sets('line', 0x40, 0x7f, 'start line'),
    this.sets('remap', 0xa0, 0xa1, 'segment re-map'),
    this.sets('other', 0xa4, 0xa7, 'display mode'),
    this.sets('on', 0xae, 0xaf, 'display on/off'),
    this.sets('page', 0xb0, 0xb7, 'page'),
    this.sets('scan', 0xc0, 0xc8, 'scan direction'),
    this.sets('other', 0xe3, 0xe3, 'no-op'),
    this.takes('pump', 0x8d, 'charge pump'),
    ...[0x20, 0x81, 0xa8, 0xd3, 0xda].map((code) => this.takes('other', code, 'setting')),
  ];

  reset(): void {
    this.registers = { ...AFTER_RESET };
    this.operand = undefined;
    this.busyMicros = 3;
  }

  data(byte: number): void {
    const { page, high, low } = this.registers;
    const column = high * 16 + low;
    this.store(page * 128 + column, byte);
    Object.assign(this.registers, { high: ((column + 1) >> 4) & 7, low: (column + 1) & 15 });
  }

  sources(x: number, y: number): number[] {
    return [(this.row(y) >> 3) * 128 + (this.registers.remap ? x : 127 - x)];
  }

  protected dot(x: number, y: number): boolean {
    const powered = this.registers.on === 1 && this.registers.pump === 0x14;
    return powered && ((this.ram[this.sources(x, y)[0]] >> (this.row(y) & 7)) & 1) === 1;
  }

  protected instructions(): readonly Instruction[] {
    return this.operand ?? this.table;
  }

  private row(y: number): number {
    return ((this.registers.scan ? y : this.module.height - 1 - y) + this.registers.line) % 64;
  }

  private sets(register: Register, first: number, last: number, name: string): Instruction {
    const execute = (code: number): void => {
      this.registers[register] = code - first;
      this.operand = undefined;
      this.busyMicros = 0;
    };
    return [first, last, name, execute];
  }

  private takes(register: Register, code: number, name: string): Instruction {
    return [code, code, name, (): void => void (this.operand = [this.sets(register, 0, 0xff, name)])];
  }
}

/** Makes the model of an SSD1306 in page mode. */
export function emulate(module: Module): Emulator {
  return new Ssd1306Emulator(module, 8 * 128);
}
