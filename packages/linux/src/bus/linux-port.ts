import { type HostCosts, idleLevels, Line, type Port } from '@dotglass/core/driver';
import { FLAG } from '../gpio/abi.js';
import { Lines } from '../gpio/lines.js';
import type { Kernel } from '../kernel.js';
import type { Hookup } from './hookup.js';
import { Spidev } from './spidev.js';

/** A port on GPIO lines and, if the hookup has one, an SPI device. */
export class LinuxPort implements Port {
  readonly transfer: Port['transfer'];
  private readonly lines: Lines | undefined;
  private readonly spi: Spidev | undefined;
  private readonly signals: readonly number[];
  /** These masks have a bit for each requested line. */
  private readonly all: number;
  private readonly data: number;
  private readonly toInputs: ((levels: number) => void) | undefined;
  private readonly toOutputs: ((levels: number) => void) | undefined;
  private inputs = 0;
  private levels: number;
  /** After a failed call, nothing is known of the lines. */
  private unsure = false;

  constructor(
    private readonly kernel: Kernel,
    { protocol, device, chip, pins }: Hookup,
  ) {
    this.signals = pins.map(({ signal }) => signal);
    this.all = this.toLines(-1);
    this.data = this.toLines(Line.data);
    this.levels = this.toLines(idleLevels(protocol));
    const spi = (this.spi = device === undefined ? undefined : new Spidev(kernel, device));
    this.transfer = spi && ((bytes, periodNanos): void => spi.send(bytes, periodNanos));
    try {
      this.lines = pins.length
        ? Lines.request(kernel, chip, pins, { flags: FLAG.output, levels: this.levels })
        : undefined;
    } catch (error) {
      spi?.close();
      throw error;
    }
    this.toInputs = this.lines?.turner(this.data, FLAG.input);
    this.toOutputs = this.lines?.turner(this.data, FLAG.output);
  }

  /** The open files, for whoever must close them if this thread dies. */
  get descriptors(): number[] {
    return [this.lines?.descriptor, this.spi?.descriptor].filter((descriptor) => descriptor !== undefined);
  }

  write(signals: number): void {
    const levels = this.toLines(signals);
    const changed = (this.unsure ? this.all : levels ^ this.levels) & ~this.inputs;
    this.levels = levels;
    if (changed === 0) return;
    this.unsure = true;
    this.lines?.set(levels, changed);
    this.unsure = false;
  }

  read(): number {
    const levels = this.lines?.get(this.data) ?? 0;
    return this.signals.reduce((byte, signal, line) => ((levels >> line) & 1 ? byte | signal : byte), 0);
  }

  listen(listening: boolean): void {
    // Setting an input is an error, so until the call has worked the data lines count as inputs.
    this.inputs = this.data;
    (listening ? this.toInputs : this.toOutputs)?.(this.levels);
    if (!listening) this.inputs = 0;
  }

  now(): number {
    return this.kernel.now();
  }

  waitUntil(nanos: number): void {
    this.kernel.waitUntil(nanos);
  }

  /** Times the calls that a wire will make. The chip is idle, so it notices none of them. */
  measure(polls: boolean): Pick<HostCosts, 'lineMicros' | 'turnMicros' | 'sampleMicros'> {
    const lineMicros = this.medianMicros(() => this.lines?.set(this.levels, this.all));
    if (!polls) return { lineMicros };
    const turnAndBack = (): void => {
      this.listen(true);
      this.listen(false);
    };
    return {
      lineMicros,
      turnMicros: this.medianMicros(turnAndBack) / 2,
      sampleMicros: this.medianMicros(() => this.read()),
    };
  }

  close(): void {
    try {
      this.lines?.close();
    } finally {
      this.spi?.close();
    }
  }

  private medianMicros(call: () => unknown): number {
    const times = Array.from({ length: 31 }, () => {
      const start = this.now();
      call();
      return this.now() - start;
    });
    return times.sort((a, b) => a - b)[times.length >> 1] / 1000;
  }

  private toLines(signals: number): number {
    let levels = 0;
    for (let line = 0; line < this.signals.length; line++)
      if (signals & this.signals[line]) levels |= 1 << line;
    return levels;
  }
}
