import { Bitmap, Display, Drawing, type Module, type Rotation, Sprite } from '@dotglass/core';
import { ManualClock, type Panel } from '@dotglass/simulator';
import { difference, diffPictures } from '../diff.js';
import { turned } from './frames.js';
import { Watch } from './watch.js';

/** A display on an emulated panel, with ways to show frames and to check the glass. */
export class Rig<Bus extends Panel> {
  private readonly sprite: Sprite;
  /** Draws nothing. Moving it marks a region as dirty. */
  private readonly marker = new Drawing({ draw: (): void => {} });

  private constructor(
    readonly display: Display,
    readonly panel: Bus,
    readonly clock: ManualClock,
  ) {
    this.sprite = new Sprite({ bitmap: new Bitmap(display.width, display.height) });
    display.scene.add(this.sprite, this.marker);
  }

  static async open<Bus extends Panel>(
    module: Module,
    bus: Bus,
    rotation: Rotation = 0,
    scroll = true,
    repair = false,
  ): Promise<Rig<Bus>> {
    const clock = new ManualClock();
    const display = await Display.open({ module, bus, rotation, scroll, repair, clock, autoFlush: false });
    const rig = new Rig(display, bus, clock);
    await rig.display.flush();
    return rig;
  }

  /** Flushes a frame, given in panel coordinates, with only the part that changed marked as dirty. Resolves to the writes. */
  async show(frame: Bitmap): Promise<number> {
    const picture = turned(frame, (360 - this.display.rotation) % 360);
    this.marker.set(difference(this.sprite.bitmap, picture).box).set({ width: 0 });
    this.sprite.bitmap.data.set(picture.data);
    return (await this.display.flush()).writes;
  }

  /** Throws unless the glass shows this frame, or nothing if none is given. */
  expectGlass(frame: Bitmap | undefined, when: string): void {
    const glass = this.panel.glass();
    const diff = diffPictures(frame ?? new Bitmap(glass.width, glass.height), glass);
    if (diff) throw new Error(`The glass is wrong ${when}. ${diff}`);
  }

  /** Runs `act`, and returns the steps that it sent. It throws if any command of them changed a dot of the glass. */
  async expectSteady(when: string, act: () => Promise<unknown>): Promise<number[]> {
    const steps: number[] = [];
    const unwatch = this.panel.watch((batch) => steps.push(...batch.steps));
    const watch = new Watch(this.panel.chip, this.panel.glass());
    await act();
    unwatch();
    watch.finish(`The glass blinks ${when}`);
    return steps;
  }

  /** Shows each frame and checks it, and checks that the chip met nothing doubtful. */
  async play(frames: readonly Bitmap[]): Promise<void> {
    for (const [index, frame] of frames.entries()) {
      await this.show(frame);
      this.expectGlass(frame, `after frame ${index + 1}`);
    }
    if (this.panel.warnings.length > 0) throw new Error(`The emulator warns: ${this.panel.warnings[0]}.`);
  }
}
