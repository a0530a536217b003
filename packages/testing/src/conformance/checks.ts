import { Bitmap, type Module } from '@dotglass/core';
import { type Emulate, type Emulator, protocolOf, Step, stepKind } from '@dotglass/core/driver';
import { PinPanel, seededRandom, VirtualPanel } from '@dotglass/simulator';
import { Rig } from './rig.js';
import { Watch } from './watch.js';

/** What a check is run on. The same subject, seed and frames always give the same result. */
export interface Subject {
  readonly module: Module;
  readonly actual: Module;
  readonly emulate: Emulate;
  readonly seed: number;
}

type Check = (subject: Subject, frames: readonly Bitmap[]) => Promise<void>;

/** Plans differ with what a bus charges, so one rotation is tried with each of these. */
const COSTS = [
  undefined,
  { writeMicros: 1, switchMicros: 0, selectMicros: 0 },
  { writeMicros: 1, switchMicros: 7, selectMicros: 3 },
  undefined,
];

function open({ module, actual, emulate, seed }: Subject, wiring?: string): Promise<Rig<VirtualPanel>> {
  return Rig.open(module, new VirtualPanel(emulate, { actual, seed, wiring }));
}

/** Everything that a controller must do, by name. */
export const CHECKS: Readonly<Record<string, Check>> = {
  async 'start-up from noisy RAM'(subject): Promise<void> {
    const { module, actual } = subject;
    let watch: Watch | undefined;
    const emulate = (): Emulator => {
      const chip = subject.emulate(actual as never);
      watch = new Watch(chip, new Bitmap(module.width, module.height));
      return chip;
    };
    const rig = await open({ ...subject, emulate });
    rig.expectGlass(undefined, 'after start-up');
    watch?.finish('Noisy RAM shows during start-up: `start` must leave the picture hidden. It shows');
    await rig.play([]);
  },

  async 'partial equals full in every rotation'({ module, actual, emulate, seed }, frames): Promise<void> {
    for (const [index, rotation] of ([0, 90, 180, 270] as const).entries()) {
      const rig = await Rig.open(
        module,
        new VirtualPanel(emulate, { actual, seed, costs: COSTS[index] }),
        rotation,
        rotation !== 270,
      );
      await rig
        .play(frames)
        .catch((error: Error) => Promise.reject(new Error(`At rotation ${rotation}: ${error.message}`)));
    }
  },

  async 'nothing sent when nothing changed'(subject, frames): Promise<void> {
    const rig = await open(subject);
    for (const frame of frames) {
      await rig.show(frame);
      const idle = (await rig.display.flush()).writes;
      rig.display.scene.invalidate();
      const writes = idle + (await rig.display.flush()).writes;
      if (writes > 0) throw new Error(`${writes} writes were sent for a picture that had not changed.`);
    }
  },

  async 'recovery after a failed write'(subject, frames): Promise<void> {
    const random = seededRandom(subject.seed);
    for (const { name } of subject.module.wirings) {
      const rig = await open(subject, name);
      for (const [index, frame] of frames.entries()) {
        rig.panel.failAfter(Math.floor(random() ** 3 * 300));
        const failed = await rig.show(frame).then(
          () => false,
          () => true,
        );
        rig.panel.heal();
        if (failed) await rig.display.flush();
        rig.expectGlass(frame, `after frame ${index + 1}${failed ? ' failed and was flushed again' : ''}`);
      }
    }
  },

  async repair(subject, frames): Promise<void> {
    const random = seededRandom(subject.seed);
    const noise = (): number => Math.floor(random() * 256);
    const rig = await open(subject);
    const { chip } = rig.panel;
    for (const [index, frame] of frames.entries()) {
      const faults = ['a power cut', 'flipped RAM bits', 'dropped bytes'];
      if (index % 3 === 0) chip.powerOn(noise);
      else if (index % 3 === 1)
        for (let flips = 0; flips < 50; flips++)
          chip.ram[Math.floor(random() * chip.ram.length)] ^= 1 << (noise() % 8);
      else rig.panel.dropAfter(noise() % 16, 2);
      await rig.show(frame);
      rig.panel.heal();
      await rig.display.repair();
      rig.expectGlass(frame, `after frame ${index + 1}, ${faults[index % 3]} and one cycle of repair`);
    }
  },

  async 'repair without a blink'(subject, frames): Promise<void> {
    const rig = await open(subject);
    await rig.play(frames.slice(0, 4));
    await rig.expectSteady('during the repair of a healthy panel', () => rig.display.repair());
  },

  async 'background repair'({ module, actual, emulate, seed }, frames): Promise<void> {
    const rig = await Rig.open(module, new VirtualPanel(emulate, { actual, seed }), 0, true, true);
    await rig.play(frames);
    const { ram } = rig.panel.chip;
    ram.set(ram.map((byte) => ~byte));
    await rig.clock.advance(12_000);
    rig.expectGlass(frames.at(-1), '12 s after its RAM was ruined');
    await rig.play(frames.toReversed());
  },

  async contrast(subject, frames): Promise<void> {
    const { maxContrast } = subject.module;
    if (maxContrast === undefined) return;
    const sent: string[] = [];
    const repaired: string[] = [];
    for (const level of [maxContrast, Math.floor(maxContrast / 2)]) {
      const rig = await open(subject);
      await rig.play(frames.slice(0, 1));
      const steps = await rig.expectSteady('while the contrast is set', () => rig.display.setContrast(level));
      if (steps.length === 0)
        throw new Error(
          'The module has `maxContrast`, but its driver has no `setContrast`, or that sends nothing.',
        );
      if (steps.some((step) => stepKind(step) === Step.reset))
        throw new Error('`setContrast` resets the chip.');
      sent.push(steps.join());
      repaired.push((await rig.expectSteady('during repair', () => rig.display.repair())).join());
    }
    if (sent[0] === sent[1]) throw new Error('`setContrast` sends the same bytes for different levels.');
    if (repaired[0] === repaired[1])
      throw new Error('Repair does not send the level that `setContrast` set.');
  },

  async economy(subject, frames): Promise<void> {
    const { width, height } = subject.module;
    const rig = await open(subject);
    const frame = frames.at(0)?.clone() ?? new Bitmap(width, height);
    // The cheapest of several, since a driver with two pages or layers must first catch both up.
    let least = Infinity;
    await rig.show(frame);
    for (let dot = 0; dot < 4; dot++) {
      frame.set(dot, height >> 1, !frame.get(dot, height >> 1));
      least = Math.min(least, await rig.show(frame));
    }
    if (least > Math.max(32, frame.data.length / 4))
      throw new Error(
        `A change of one dot takes ${least} writes, and the whole frame has ${frame.data.length} bytes. If the chip allows no better, pass waive: ['economy'].`,
      );
  },

  async 'sleep and wake'(subject, frames): Promise<void> {
    const rig = await open(subject);
    for (const [index, frame] of frames.entries()) {
      if (index % 2) await rig.display.sleep();
      await rig.show(frame);
      if (index % 2 === 0) await rig.display.sleep();
      if (index % 4 === 0) await rig.display.repair();
      rig.expectGlass(undefined, `while asleep at frame ${index + 1}`);
      await rig.display.wake();
      rig.expectGlass(frame, `after waking at frame ${index + 1}`);
    }
  },

  async 'legal timing'({ module, actual, emulate, seed }, frames): Promise<void> {
    for (const wiring of module.wirings) {
      for (const read of protocolOf(wiring).readable ? [false, true] : [false]) {
        const rig = await Rig.open(
          module,
          new PinPanel(emulate, { actual, seed, wiring: wiring.name, read }),
        );
        await rig.play(frames.slice(0, 4));
        for (const step of ['sleep', 'wake', 'repair', 'restart'] as const) await rig.display[step]();
        const [fault] = rig.panel.board.faults;
        if (fault)
          throw new Error(
            `On the ${wiring.name} wiring${read ? ', polled' : ''}, at ${Math.round(fault.atNanos / 1000)} µs: ${fault.message}.`,
          );
        rig.expectGlass(frames.slice(0, 4).at(-1), `after a restart on the ${wiring.name} wiring`);
      }
    }
  },
};
