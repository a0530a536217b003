import { type Bitmap, type Bus, DotglassError, type Module } from '@dotglass/core';
import { type Batch, type Connection, type Emulate, type Emulator, type Wiring } from '@dotglass/core/driver';
import { powerOn } from './feed.js';

/** What every emulated panel takes. */
export interface PanelOptions {
  /** The name of one of the module's wirings. Default: its first. */
  readonly wiring?: string;
  /** Chooses the noise that RAM starts with. Default: 1. */
  readonly seed?: number;
  /** The module that is really there, if the program is to be wrong about it. */
  readonly actual?: Module;
}

/** What a panel tells its watchers. */
export type PanelListener = (batch: Batch) => void;

const MOST_WARNINGS = 1000;

/** Finds a module's wiring by name. */
export function wiringOf(module: Module, name?: string): Wiring {
  const wiring = module.wirings.find((each) => each.name === (name?.toLowerCase() ?? each.name));
  if (wiring) return wiring;
  const names = module.wirings.map((each) => each.name).join(', ');
  throw new DotglassError('bad-value', `The ${module.part} has no "${name}" wiring. It has: ${names}.`);
}

/** A chip's model with its glass, as a bus. */
export abstract class Panel<Chip extends Emulator = Emulator> implements Bus {
  /** The first thousand doubtful sequences that the chip met. */
  readonly warnings: string[] = [];
  private model: Chip | undefined;
  private closed = false;
  private readonly listeners = new Set<PanelListener>();

  constructor(
    private readonly emulate: Emulate<Chip>,
    private readonly panelOptions: PanelOptions,
  ) {}

  /** The chip's model, with its RAM and registers. */
  get chip(): Chip {
    if (!this.model)
      throw new DotglassError('closed', 'The panel has no module yet. Pass it to Display.open first.');
    return this.model;
  }

  /** What the glass shows now. */
  glass(): Bitmap {
    return this.chip.glass();
  }

  /** Calls `listener` after each batch, until the returned function is called. */
  watch(listener: PanelListener): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async connect(module: Module): Promise<Connection> {
    const { actual = module, seed = 1, wiring } = this.panelOptions;

    this.model = this.emulate(actual as never);
    powerOn(this.model, seed);
    this.model.onWarning = (message): void => {
      if (this.warnings.length < MOST_WARNINGS) this.warnings.push(message);
    };
    this.closed = false;
    return this.attach(wiringOf(module, wiring));
  }

  async send(batch: Batch): Promise<Uint8Array> {
    if (this.closed) throw new DotglassError('closed', 'The panel is closed.');
    const read = await this.deliver(batch);
    for (const listener of this.listeners) listener(batch);
    return read;
  }

  async close(): Promise<void> {
    this.closed = true;
  }

  protected abstract attach(wiring: Wiring): Connection;

  protected abstract deliver(batch: Batch): Uint8Array | Promise<Uint8Array>;
}
