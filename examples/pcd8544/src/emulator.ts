import { Emulator, type Instruction, type Module } from '@dotglass/core/driver';

const AFTER_RESET = { mode: 0b100, display: 0, x: 0, y: 0, vop: 0, other: 0 };
const [POWER_DOWN, VERTICAL, EXTENDED] = [0b100, 0b010, 0b001];
const [ALL_ON, NORMAL, INVERSE] = [0b001, 0b100, 0b101];

class Pcd8544Emulator extends Emulator {
  private registers = { ...AFTER_RESET };
  private readonly always = [
    this.sets('other', 0x00, 0x00, 'no-op'),
    this.sets('mode', 0x20, 0x27, 'function set'),
  ];
  private readonly basic = [
    ...this.always,
    this.sets('display', 0x08, 0x0d, 'display control'),
    this.sets('y', 0x40, 0x45, 'Y address'),
    this.sets('x', 0x80, 0xd3, 'X address'),
  ];
  private readonly extended = [
    ...this.always,
    this.sets('other', 0x04, 0x07, 'temperature control'),
    this.sets('other', 0x10, 0x17, 'bias system'),
    this.sets('vop', 0x80, 0xff, 'operating voltage'),
  ];

  reset(): void {
    this.registers = { ...AFTER_RESET };
  }

  data(byte: number): void {
    const { x, y, mode } = this.registers;
    this.store(y * 84 + x, byte);
    const next =
      mode & VERTICAL ? { y: y + 1, x: x + Number(y === 5) } : { x: x + 1, y: y + Number(x === 83) };
    Object.assign(this.registers, { x: next.x % 84, y: next.y % 6 });
  }

  sources(x: number, y: number): number[] {
    return [(y >> 3) * 84 + x];
  }

  protected dot(x: number, y: number): boolean {
    const { mode, display, vop } = this.registers;
    const isSet = (this.ram[(y >> 3) * 84 + x] >> (y & 7)) & 1;
    return !(mode & POWER_DOWN) && vop > 0 && (display === ALL_ON || display === (isSet ? NORMAL : INVERSE));
  }

  protected instructions(): readonly Instruction[] {
    return this.registers.mode & EXTENDED ? this.extended : this.basic;
  }

  private sets(register: keyof typeof AFTER_RESET, first: number, last: number, name: string): Instruction {
    return [first, last, name, (code): void => void (this.registers[register] = code - first)];
  }
}

/** Makes the model of a PCD8544. */
export function emulate(module: Module): Emulator {
  return new Pcd8544Emulator(module, 6 * 84);
}
