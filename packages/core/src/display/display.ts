import * as check from '../check.js';
import type { Batch } from '../driver/batch.js';
import type { Connection, Module } from '../driver/contracts.js';
import { DotglassError } from '../errors.js';
import type { Box } from '../geometry/box.js';
import type { Bitmap } from '../raster/bitmap.js';
import type { Group } from '../scene/group.js';
import type { Clock } from './clock.js';
import { Compositor } from './compositor.js';
import { Link, type Sent } from './link.js';
import { checkRotation, type DisplayOptions, type FlushReport, type Settings, settle } from './options.js';
import type { Rotation } from './orientation.js';
import { Pacer } from './pacer.js';
import { Repairer } from './repairer.js';

const REPAIR_SHARE = 0.05;

/** A panel that shows a scene. */
export class Display<Operations = unknown> {
  private readonly compositor: Compositor;
  private readonly link: Link<Operations>;
  private readonly pacer: Pacer | undefined;
  private repairer: Repairer | undefined;
  /** A flush that is waiting for its turn, and so has not looked at the scene yet. */
  private waiting: { turn: Promise<Sent>; report: Promise<FlushReport> } | undefined;
  /** The last automatic flush, so that one failure is reported once. */
  private watched: Promise<FlushReport> | undefined;
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly settings: Settings<Operations>,
    connection: Connection,
  ) {
    const { module, bus, rotation, mirror, inverted, clock } = settings;
    this.link = new Link(
      module,
      bus,
      connection,
      settings.scroll,
      async (fill) => (await this.run(fill)).read,
    );
    this.pacer = settings.autoFlush
      ? new Pacer(clock, 1000 / settings.maxFps, () => this.flushUnasked())
      : undefined;
    this.compositor = new Compositor(module, { rotation, mirror, inverted }, () => {
      if (!this.closing) this.pacer?.request();
    });
  }

  /** Starts the panel, clears its RAM, and turns it on. */
  static async open<Operations>(options: DisplayOptions<Operations>): Promise<Display<Operations>> {
    try {
      const settings = settle(options);
      const connection = await settings.bus.connect(settings.module);
      const display = new Display(settings, connection);
      await display.run((batch) => {
        // An inverted display starts lit. The plan only brings the shadow up to date for the restart.
        display.link.driver.plan(batch, display.compositor.frame, display.compositor.compose());
        batch.clear();
        display.link.restart(batch);
      });
      display.repairInBackground(settings.repair ?? connection.physical);
      return display;
    } catch (error) {
      await options?.bus?.close?.().catch(() => {});
      throw error;
    }
  }

  /** The root of the scene. */
  get scene(): Group {
    return this.compositor.scene;
  }

  /** The scene's width, after rotation. */
  get width(): number {
    return this.compositor.canvas.width;
  }

  /** The scene's height, after rotation. */
  get height(): number {
    return this.compositor.canvas.height;
  }

  get module(): Module<Operations> {
    return this.settings.module;
  }

  get clock(): Clock {
    return this.settings.clock;
  }

  /** The controller's own instructions. Each takes its turn among the flushes. */
  get chip(): Operations {
    return this.link.driver.operations;
  }

  /** Degrees by which the picture is turned clockwise. */
  get rotation(): Rotation {
    return this.compositor.orientation.rotation;
  }
  set rotation(rotation: Rotation) {
    this.compositor.reorient({ rotation: checkRotation(rotation, 'Display.rotation') });
  }

  /** Whether the scene's left and right are swapped. */
  get mirror(): boolean {
    return this.compositor.orientation.mirror;
  }
  set mirror(mirror: boolean) {
    this.compositor.reorient({ mirror: check.flag(mirror, 'Display.mirror') });
  }

  /** Whether lit and dark are swapped. */
  get inverted(): boolean {
    return this.compositor.orientation.inverted;
  }
  set inverted(inverted: boolean) {
    this.compositor.reorient({ inverted: check.flag(inverted, 'Display.inverted') });
  }

  /**
   * Sends what has changed. Calls made while another flush is in flight share one more flush, of the
   * newest picture. If a write fails the promise rejects, and the next flush restores the whole picture.
   */
  flush(): Promise<FlushReport> {
    if (this.waiting?.turn === this.link.newest && !this.closing) return this.waiting.report;
    let damage: Box[] = [];
    const turn = this.run((batch) => {
      if (this.waiting?.turn === turn) this.waiting = undefined;
      this.pacer?.began();
      damage = this.compositor.compose();
      this.link.driver.plan(batch, this.compositor.frame, damage);
    });
    const report = turn.then(({ writes, busMicros }): FlushReport => {
      const done = { writes, busMicros, damage };
      this.settings.onFlush(done);
      return done;
    });
    this.waiting = { turn, report };
    return report;
  }

  /** Flushes a picture from your own renderer. It is copied, and stays until the scene next changes. */
  show(frame: Bitmap): Promise<FlushReport> {
    try {
      this.compositor.show(frame);
    } catch (error) {
      return Promise.reject(error as Error);
    }
    return this.flush();
  }

  /** Sets the contrast, from 0 to the module's `maxContrast`. */
  async setContrast(level: number): Promise<void> {
    const { part, maxContrast } = this.module;
    if (maxContrast === undefined) {
      throw new DotglassError(
        'unsupported',
        `The ${part} has no contrast register. Turn the potentiometer on its V0 pin.`,
      );
    }
    check.integer(0, maxContrast)(level, 'The contrast');
    await this.run((batch) => this.link.driver.setContrast?.(batch, level));
  }

  /** Blanks the glass and saves what power the chip can. Flushes still reach its RAM. */
  sleep(): Promise<void> {
    return this.setAwake(false);
  }

  /** Shows the picture again. */
  wake(): Promise<void> {
    return this.setAwake(true);
  }

  /** Runs one whole cycle of repair now: every register and all RAM in use, with no blink. */
  async repair(): Promise<void> {
    for (let slice = 0; slice < this.link.driver.slices; slice++) await this.repairSlice(slice);
  }

  /** Resets the chip, starts it again and restores the picture. The glass blinks. */
  async restart(): Promise<void> {
    await this.run((batch) => {
      // Any recovery that the batch starts with may be what a hung chip cannot take.
      batch.clear();
      this.link.restart(batch);
    });
  }

  /** Finishes what is queued, with any changes that an automatic flush still owes, and closes the bus. The picture stays. */
  close(): Promise<void> {
    if (this.closing) return this.closing;
    const last = this.pacer && this.compositor.isDirty ? this.flush() : this.link.newest.catch(() => {});
    this.pacer?.stop();
    this.repairer?.stop();
    return (this.closing = last.finally(() => this.settings.bus.close()).then(() => {}));
  }

  private repairInBackground(share: boolean | number): void {
    if (!share) return;
    const { clock, onError } = this.settings;
    const work = {
      slices: this.link.driver.slices,
      repair: (slice: number): Promise<Sent> => this.repairSlice(slice),
      onError,
    };
    this.repairer = new Repairer(clock, share === true ? REPAIR_SHARE : share, work);
  }

  private repairSlice(slice: number): Promise<Sent> {
    return this.run((batch) => this.link.repair(batch, slice, slice + 1));
  }

  private async setAwake(awake: boolean): Promise<void> {
    await this.run((batch) => this.link.driver.setVisible(batch, (this.link.awake = awake)));
  }

  private run(fill: (batch: Batch) => void): Promise<Sent> {
    if (this.closing) return Promise.reject(new DotglassError('closed', 'The display is closed.'));
    return this.link.enqueue(fill);
  }

  private flushUnasked(): void {
    const report = this.flush();
    if (report === this.watched) return;
    this.watched = report;
    report.catch((error: unknown) => {
      if (this.link.broken && !this.closing) this.pacer?.retry();
      this.settings.onError(error);
    });
  }
}
