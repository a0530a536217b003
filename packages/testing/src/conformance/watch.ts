import type { Bitmap } from '@dotglass/core';
import type { Emulator } from '@dotglass/core/driver';
import { diffPictures } from '../diff.js';

/** Looks at a glass after every command and reset, and remembers the first moment at which it was not as expected. */
export class Watch {
  private fault: string | undefined;
  private readonly command: Emulator['command'];
  private readonly reset: Emulator['reset'];

  constructor(
    private readonly chip: Emulator,
    private readonly expected: Bitmap,
  ) {
    this.command = chip.command.bind(chip);
    this.reset = chip.reset.bind(chip);
    chip.command = (code): void => {
      const name = chip.nameOf(code);
      this.command(code);
      this.look(`the command ${code.toString(16).padStart(2, '0')} (${name})`);
    };
    chip.reset = (): void => {
      this.reset();
      this.look('a reset');
    };
  }

  /** Stops looking, and throws if the glass was ever wrong. */
  finish(complaint: string): void {
    this.chip.command = this.command;
    this.chip.reset = this.reset;
    if (this.fault) throw new Error(`${complaint}, after ${this.fault}`);
  }

  private look(after: string): void {
    if (this.fault) return;
    const glass = this.chip.glass();
    if (!glass.equals(this.expected)) this.fault = `${after}. ${diffPictures(this.expected, glass)}`;
  }
}
