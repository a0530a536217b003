import { DotglassError } from '@dotglass/core';
import { errnoOf } from '../explain.js';
import type { Kernel } from '../kernel.js';
import {
  GET_LINE,
  GET_VALUES,
  LINE_CONFIG,
  LINE_REQUEST,
  LINE_VALUES,
  type LineConfig,
  SET_CONFIG,
  SET_VALUES,
  writeConfig,
} from './abi.js';
import { Chip, type Pin } from './chip.js';

/** A pin with what it is for, which errors call it by. */
export interface NamedPin {
  readonly role: string;
  readonly pin: Pin;
}

/** GPIO lines held by one request, so that one system call sets them all. Masks follow the order of the pins. */
export class Lines {
  private readonly values = Buffer.alloc(LINE_VALUES.bytes);

  private constructor(
    private readonly kernel: Kernel,
    readonly descriptor: number,
    readonly offsets: readonly number[],
  ) {}

  static request(
    kernel: Kernel,
    chipName: string | undefined,
    pins: readonly NamedPin[],
    config: LineConfig,
  ): Lines {
    const chip = Chip.find(kernel, chipName);
    try {
      const offsets = pins.map(({ pin, role }) => chip.offsetOf(pin, role));
      offsets.forEach((offset, index) => {
        const first = offsets.indexOf(offset);
        if (first < index)
          throw new DotglassError(
            'bad-value',
            `Line ${offset} is given twice, as ${pins[first].role} and as ${pins[index].role}. Each needs its own line.`,
          );
      });
      const request = Buffer.alloc(LINE_REQUEST.bytes);
      offsets.forEach((offset, index) => request.writeUInt32LE(offset, index * 4));
      request.write('dotglass', LINE_REQUEST.consumer);
      writeConfig(request.subarray(LINE_REQUEST.config), offsets.length, config);
      request.writeUInt32LE(offsets.length, LINE_REQUEST.count);
      try {
        kernel.ioctl(chip.descriptor, GET_LINE, request);
      } catch (error) {
        throw explainRefusal(error, chip, pins, offsets);
      }
      return new Lines(kernel, request.readInt32LE(LINE_REQUEST.descriptor), offsets);
    } finally {
      chip.close();
    }
  }

  set(levels: number, mask: number): void {
    this.values.writeUInt32LE(levels, LINE_VALUES.bits);
    this.values.writeUInt32LE(mask, LINE_VALUES.mask);
    this.kernel.ioctl(this.descriptor, SET_VALUES, this.values);
  }

  get(mask: number): number {
    this.values.writeUInt32LE(mask, LINE_VALUES.mask);
    this.kernel.ioctl(this.descriptor, GET_VALUES, this.values);
    return this.values.readUInt32LE(LINE_VALUES.bits) & mask;
  }

  /** Returns a function that makes the lines of `mask` inputs, or outputs at some levels. It is called for every polled byte. */
  turner(mask: number, direction: number): (levels: number) => void {
    const config = Buffer.alloc(LINE_CONFIG.bytes);
    writeConfig(config, this.offsets.length, { flags: direction, levels: 0, only: mask });
    return (levels) => {
      config.writeUInt32LE(levels, LINE_CONFIG.levels);
      this.kernel.ioctl(this.descriptor, SET_CONFIG, config);
    };
  }

  close(): void {
    this.kernel.close(this.descriptor);
  }
}

function explainRefusal(
  error: unknown,
  chip: Chip,
  pins: readonly NamedPin[],
  offsets: readonly number[],
): DotglassError {
  const code = errnoOf(error);
  for (const [index, offset] of code === 'EBUSY' ? offsets.entries() : []) {
    const { holder } = chip.describe(offset);
    if (holder === undefined) continue;
    return new DotglassError(
      'in-use',
      `Line ${offset} of ${chip.label} (${pins[index].role}) is in use by "${holder}". Stop that program or driver, or choose another pin.`,
    );
  }
  const hint = 'Check that no overlay has given them another function, and that the kernel is 5.10 or later.';
  return new DotglassError('bus', `${chip.label} refused lines ${offsets.join(', ')} with ${code}. ${hint}`, {
    cause: error,
  });
}
