import { Bitmap, type Box } from '@dotglass/core';
import type { Emulator } from '@dotglass/core/driver';
import type { Command, Frame } from '../messages.js';

/** Listens to what a chip is sent. */
export class Probe {
  private commands: Command[] = [];

  constructor(private readonly chip: Emulator) {
    const [command, data] = [chip.command.bind(chip), chip.data.bind(chip)];
    const hasSeveralChips = chip.module.wirings.some((wiring) => 'selects' in wiring && wiring.selects);
    const chosen = (): number[] => [1, 2, 3, 4].filter((number) => chip.selected & (1 << (number - 1)));
    const where = (): string => (hasSeveralChips ? `chip ${chosen().join('+')}: ` : '');
    chip.command = (code): void => {
      this.commands.push({ name: where() + chip.nameOf(code), bytes: [code] });
      command(code);
    };
    chip.data = (byte): void => {
      const name = `${where()}data`;
      if (this.commands.at(-1)?.name !== name) this.commands.push({ name, bytes: [] });
      this.commands.at(-1)!.bytes.push(byte);
      data(byte);
    };
  }

  /** What has happened since the last call. */
  take(damage: readonly Box[]): Frame {
    const { chip, commands } = this;
    const written = new Bitmap(chip.module.width, chip.module.height);
    for (let y = 0; y < written.height; y++) {
      for (let x = 0; x < written.width; x++)
        written.set(
          x,
          y,
          chip.sources(x, y).some((address) => chip.written[address]),
        );
    }
    this.commands = [];
    chip.written.fill(0);
    return {
      glass: chip.glass().data,
      written: written.data,
      damage,
      commands,
      writes: commands.reduce((sum, { bytes }) => sum + bytes.length, 0),
    };
  }

  get heardAnything(): boolean {
    return this.commands.length > 0;
  }
}
