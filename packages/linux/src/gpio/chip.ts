import { type Check, check, DotglassError } from '@dotglass/core';
import { opening } from '../explain.js';
import { type Kernel, openDevice } from '../kernel.js';
import { CHIP_INFO, FLAG, GET_CHIP_INFO, GET_LINE_INFO, LINE_INFO, readName } from './abi.js';

/** A GPIO line: its offset on the chip (on a Raspberry Pi, the BCM number), or its name, such as `'GPIO24'`. */
export type Pin = number | string;

export const checkPin: Check<Pin> = check.that(
  'a line number or a line name',
  (value) =>
    (typeof value === 'string' && value !== '') || (Number.isInteger(value) && (value as number) >= 0),
);

/** An open GPIO chip. */
export class Chip {
  private constructor(
    private readonly kernel: Kernel,
    readonly descriptor: number,
    readonly label: string,
    private readonly lines: number,
  ) {}

  /** Opens a chip by label or path. With neither: the board's own pin controller, or the only chip. */
  static find(kernel: Kernel, wanted?: string): Chip {
    if (wanted?.startsWith('/')) return Chip.open(kernel, wanted);
    const chips: Chip[] = [];
    let failure: unknown;
    for (const name of kernel.list('/dev').filter((each) => /^gpiochip\d+$/.test(each))) {
      try {
        chips.push(Chip.open(kernel, `/dev/${name}`));
      } catch (error) {
        // It may be a chip that nobody wants.
        failure ??= error;
      }
    }
    const only = chips.length === 1 && !failure ? chips[0] : undefined;
    const found = wanted
      ? chips.find(({ label }) => label === wanted)
      : (chips.find(({ label }) => label.startsWith('pinctrl-')) ?? only);
    for (const chip of chips) if (chip !== found) chip.close();
    if (found) return found;
    if (failure) throw failure as Error;
    if (chips.length === 0)
      throw new DotglassError(
        'no-device',
        'There is no /dev/gpiochip device. In a container, pass the device in; elsewhere, check that the board has GPIO.',
      );
    const labels = chips.map(({ label }) => `"${label}"`).join(', ');
    throw new DotglassError(
      'no-device',
      `${wanted ? `No GPIO chip is labelled "${wanted}"` : 'There are several GPIO chips'}. Set "chip" to one of: ${labels}.`,
    );
  }

  private static open(kernel: Kernel, path: string): Chip {
    return opening(path, 'gpio', 'Leave "chip" out, or give a label that gpiodetect lists.', () => {
      const info = Buffer.alloc(CHIP_INFO.bytes);
      const descriptor = openDevice(kernel, path, GET_CHIP_INFO, info);
      return new Chip(
        kernel,
        descriptor,
        readName(info, CHIP_INFO.label),
        info.readUInt32LE(CHIP_INFO.lines),
      );
    });
  }

  /** The offset of a pin. `role` names it in an error. */
  offsetOf(pin: Pin, role: string): number {
    if (typeof pin === 'number' && pin < this.lines) return pin;
    if (typeof pin === 'string') {
      for (let offset = 0; offset < this.lines; offset++)
        if (this.describe(offset).name.toLowerCase() === pin.toLowerCase()) return offset;
    }
    throw new DotglassError(
      'bad-value',
      `The ${role} pin is ${JSON.stringify(pin)}, but ${this.label} has no such line. It has lines 0 to ${this.lines - 1}; gpioinfo lists their names.`,
    );
  }

  /** A line's name, and who holds it, if anyone does. */
  describe(offset: number): { name: string; holder: string | undefined } {
    const info = Buffer.alloc(LINE_INFO.bytes);
    info.writeUInt32LE(offset, LINE_INFO.offset);
    this.kernel.ioctl(this.descriptor, GET_LINE_INFO, info);
    const used = info.readUInt32LE(LINE_INFO.flags) & FLAG.used;
    return {
      name: readName(info, LINE_INFO.name),
      holder: used ? readName(info, LINE_INFO.consumer) || 'the kernel' : undefined,
    };
  }

  close(): void {
    this.kernel.close(this.descriptor);
  }
}
