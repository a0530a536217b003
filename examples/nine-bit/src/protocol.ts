import {
  Decoder,
  type Emulator,
  type Fault,
  isWrite,
  Line,
  pause,
  type Port,
  type Protocol,
  pulseReset,
  type SerialWiring,
  Step,
  stepKind,
  stepValue,
  type Wire,
} from '@dotglass/core/driver';

const IDLE = Line.reset | Line.select;

function createWire({ timing }: SerialWiring, port: Port): Wire {
  const set = (levels: number): void => {
    port.write(levels);
    pause(port, timing.cycleNanos / 2);
  };
  const sendWord = (word: number): void => {
    for (let place = 8; place >= 0; place--) {
      const low = Line.reset | ((word >> place) & 1);
      set(low);
      set(low | Line.strobe);
    }
  };
  return {
    send(steps): Uint8Array {
      for (const step of steps) {
        if (isWrite(step)) sendWord((stepKind(step) === Step.data ? 0x100 : 0) | stepValue(step));
        else if (stepKind(step) === Step.wait) pause(port, stepValue(step) * 1000);
        else if (stepKind(step) === Step.reset) pulseReset(port, IDLE, timing.resetMicros);
      }
      set(IDLE);
      return new Uint8Array(0);
    },
  };
}

class NineBitDecoder extends Decoder {
  /** The bits so far, behind a leading 1. */
  private word = 1;
  private rise = -Infinity;

  constructor(
    private readonly wiring: SerialWiring,
    chip: Emulator,
    onFault: (fault: Fault) => void,
  ) {
    super(chip, wiring.timing.resetMicros, false, onFault);
  }

  protected restart(): void {
    this.word = 1;
  }

  protected decode(before: number, after: number): void {
    if (after & Line.select) return this.restart();
    if ((~before & after & Line.strobe) === 0) return;
    this.require('cycle', this.rise, this.wiring.timing.cycleNanos);
    this.rise = this.now;
    this.word = (this.word << 1) | (after & 1);
    if (this.word < 0x200) return;
    this.requireReady(1);
    this.deliver((this.word & 0x100) !== 0, this.word & 0xff, 1);
    this.restart();
  }
}

/** 3-wire SPI: a ninth bit, sent first, tells data from commands. */
export const nineBit: Protocol = {
  name: '9-bit',
  idle: IDLE,
  signals: () => [
    { name: 'SCLK', bit: Line.strobe, aliases: ['clock'] },
    { name: 'SDIN', bit: 1, aliases: ['data'] },
    { name: 'nCS', bit: Line.select, aliases: ['cs'] },
    { name: 'nRES', bit: Line.reset, aliases: ['reset'], tied: 1 },
  ],
  costs: ({ timing }, { lineMicros }) => ({
    writeMicros: 9 * (timing.cycleNanos / 1000 + 2 * lineMicros),
    switchMicros: 0,
    selectMicros: 0,
  }),
  createWire,
  createDecoder: (wiring: SerialWiring, chip, onFault) => new NineBitDecoder(wiring, chip, onFault),
};
