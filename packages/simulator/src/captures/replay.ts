import { type Bitmap, check, DotglassError } from '@dotglass/core';
import { Batch, dataLines, type Emulator, protocolOf, type Wiring } from '@dotglass/core/driver';
import { wiringOf } from '../panel.js';
import { bindChannels } from './channels.js';
import { type FaultSum, FaultTally } from './faults.js';
import { GlitchFilter } from './glitches.js';
import { type CaptureSource, readCapture } from './read.js';

/** How a capture is decoded. */
export interface CaptureOptions {
  /** The channel for each pin that its name does not give away. "!" in front inverts it; "high" or "low" ties it. */
  readonly pins?: Readonly<Record<string, string>>;
  /** The name of the wiring. Default: the one that the channels fit. */
  readonly wiring?: string;
  /** A pause in the writes that is this long ends a frame. Default: 5, and a frame also ends when the whole glass has been written. */
  readonly gapMillis?: number;
  /** Hears of all that the chip is sent, a piece at a time, and of where each frame ends. The batch is reused. */
  readonly onSent?: (batch: Batch, frame: Bitmap | undefined) => void;
}

/** A picture that a capture showed. */
export interface CaptureFrame {
  readonly picture: Bitmap;
  /** When its last byte came. */
  readonly millis: number;
  /** The device's command and data bytes since the frame before. */
  readonly writes: number;
}

/** A pulse shorter than this share of the chip's least is taken for a glitch. */
const GLITCH_SHARE = 1 / 8;
const PIECE_WRITES = 4096;

/** Decodes a logic analyser's capture at a chip's pins. It keeps little, however long the capture is. */
export class CaptureReplay {
  /** The wiring that the channels fit, once they have been read. */
  wiring: Wiring | undefined;
  /** The real chip's answers, and how many of them the emulator gave too. */
  readonly reads = { total: 0, matched: 0 };
  private readonly tally = new FaultTally();
  private readonly batch = new Batch();
  private readonly ready: CaptureFrame[] = [];
  private readonly gapNanos: number;
  private filter: GlitchFilter | undefined;
  private flips = 0;
  private statedPeriod: number | undefined;
  private leastStep = Infinity;
  private last: Bitmap | undefined;
  private lastWriteNanos = 0;
  private selected = 1;
  private writes = 0;
  private isDirty = false;
  /** How many dots, from the first on, are known to have been written in this frame. */
  private covered = 0;

  /** @param chip Is left as it is at the start: power it on, and start it if the capture begins later than that. */
  constructor(
    private readonly open: CaptureSource,
    private readonly chip: Emulator,
    private readonly options: CaptureOptions = {},
  ) {
    this.gapNanos = check.number(0)(options.gapMillis ?? 5, 'gapMillis') * 1e6;
  }

  /** The time from one sample to the next: as the file says, or else the least between two changes. */
  get sampleNanos(): number {
    return this.statedPeriod ?? this.leastStep;
  }

  /** How many pulses were too short to count. */
  get glitches(): number {
    return this.filter?.count ?? 0;
  }

  /** The broken rules so far, less those that are within one sample of being kept. */
  get faults(): FaultSum[] {
    return this.tally.beyond(this.sampleNanos);
  }

  /** Each new picture, at each pause and at the end. Blank glass before the first is left out. Call it once. */
  *frames(): Generator<CaptureFrame> {
    let before = -Infinity;
    const reading = readCapture(this.open, {
      channels: (names) => this.connect(names),
      period: (nanos) => void (this.statedPeriod = nanos || undefined),
      levels: (nanos, levels): void => {
        if (nanos > before) this.leastStep = Math.min(this.leastStep, nanos - before);
        before = nanos;
        this.filter?.take(nanos, levels ^ this.flips);
      },
    });
    try {
      while (!reading.next().done) yield* this.ready.splice(0);
    } finally {
      reading.return(undefined);
    }
    this.filter?.release(Infinity);
    if (!this.last && this.writes === 0) {
      const advice =
        this.wiring && 'address' in this.wiring ? ', and its address (--set address=61 for 0x3d)' : '';
      throw new DotglassError(
        'bad-file',
        `nothing in the capture reaches the chip. Check the module, the channels${advice}.`,
      );
    }
    this.endFrame(true);
    yield* this.ready;
  }

  private connect(names: readonly string[]): readonly number[] {
    const { chip, options, reads } = this;
    const wirings = options.wiring ? [wiringOf(chip.module, options.wiring)] : chip.module.wirings;
    const { wiring, masks, flips } = bindChannels(wirings, names, options.pins ?? {});
    const protocol = protocolOf(wiring);
    const data = dataLines(wiring);
    let now = 0;
    const decoder = protocol.createDecoder(
      wiring,
      this.tapped(() => now),
      (fault) => this.tally.add(fault),
      false,
    );
    const { pulseNanos, restNanos } = wiring.timing;
    this.wiring = wiring;
    this.flips = flips;
    this.filter = new GlitchFilter(Math.min(pulseNanos, restNanos) * GLITCH_SHARE, (before, after, nanos) => {
      if (this.isDirty && nanos - this.lastWriteNanos >= this.gapNanos) this.endFrame(false);
      const answer = decoder.output;
      now = nanos;
      decoder.change(before, after, nanos);
      if (!protocol.readable || answer === undefined || decoder.output !== undefined) return;
      reads.total++;
      if (((answer ^ before) & data) === 0) reads.matched++;
    });
    return masks;
  }

  /** The chip, with a note taken of what it is sent. */
  private tapped(now: () => number): Emulator {
    const { chip, batch } = this;
    const [command, data, reset] = [chip.command.bind(chip), chip.data.bind(chip), chip.reset.bind(chip)];
    const write = (isData: boolean, byte: number): void => {
      if (chip.selected === 0) return;
      if (chip.selected !== this.selected) batch.select(chip.selected);
      this.selected = chip.selected;
      if (isData) batch.data(byte);
      else batch.command(byte);
      (isData ? data : command)(byte);
      this.writes++;
      this.isDirty = true;
      this.lastWriteNanos = now();
      if (isData && this.options.gapMillis === undefined && this.isCovered()) this.endFrame(false);
      if (batch.writes >= PIECE_WRITES) this.pass(undefined);
    };
    chip.command = (code): void => write(false, code);
    chip.data = (byte): void => write(true, byte);
    chip.reset = (): void => {
      batch.reset();
      reset();
    };
    return chip;
  }

  /** Many devices repaint the whole glass over and over with no pause. */
  private isCovered(): boolean {
    const { chip } = this;
    const { width, height } = chip.module;
    const isWritten = (dot: number): boolean =>
      chip.sources(dot % width, Math.floor(dot / width)).some((address) => chip.written[address]);
    while (this.covered < width * height && isWritten(this.covered)) this.covered++;
    return this.covered === width * height;
  }

  private pass(frame: Bitmap | undefined): void {
    this.options.onSent?.(this.batch, frame);
    this.batch.clear();
  }

  private endFrame(isEnd: boolean): void {
    const picture = this.chip.glass();
    this.isDirty = false;
    this.covered = 0;
    this.chip.written.fill(0);
    if (this.last ? picture.equals(this.last) : !isEnd && !picture.data.some(Boolean)) return;
    this.ready.push({ picture, millis: this.lastWriteNanos / 1e6, writes: this.writes });
    this.pass(picture);
    this.last = picture;
    this.writes = 0;
  }
}
