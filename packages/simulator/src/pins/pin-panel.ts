import { DotglassError } from '@dotglass/core';
import {
  type Batch,
  type Connection,
  createWire,
  type Emulate,
  type Emulator,
  protocolOf,
  type Wire,
  wireCosts,
  type Wiring,
} from '@dotglass/core/driver';
import { Panel, type PanelOptions, wiringOf } from '../panel.js';
import { Board, type BoardOptions } from './board.js';

/** How to make a {@link PinPanel}. */
export interface PinPanelOptions extends PanelOptions, BoardOptions {}

/** An emulated panel behind virtual pins, driven by the same wire code as a real one. */
export class PinPanel<Chip extends Emulator = Emulator> extends Panel<Chip> {
  private attached: { board: Board; wire: Wire } | undefined;

  /** @param emulate The `emulate` export of a controller's `/emulator` path. */
  constructor(
    emulate: Emulate<Chip>,
    private readonly options: PinPanelOptions = {},
  ) {
    super(emulate, options);
  }

  /** The pins, with their clock, their faults and their recording. */
  get board(): Board {
    return this.parts().board;
  }

  protected attach(wiring: Wiring): Connection {
    const readable = Boolean(this.options.read && protocolOf(wiring).readable);
    const board = new Board(this.chip, wiringOf(this.chip.module, wiring.name), this.options);
    this.attached = { board, wire: createWire(wiring, board, readable) };
    return {
      wiring,
      costs: wireCosts(wiring, { lineMicros: 0, polls: readable }),
      readable,
      physical: false,
    };
  }

  protected deliver(batch: Batch): Uint8Array {
    return this.parts().wire.send(batch.steps);
  }

  private parts(): { board: Board; wire: Wire } {
    if (!this.attached)
      throw new DotglassError('closed', 'The panel has no module yet. Pass it to Display.open first.');
    return this.attached;
  }
}
