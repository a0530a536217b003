import type { EventEmitter } from 'node:events';
import {
  type App,
  type Bitmap,
  type Clock,
  type Display,
  Group,
  type InputSource,
  render,
} from '@dotglass/core';

/** What a scope tells its host. */
export interface ScopeEvents {
  /** The app wants its picture sent now. */
  onFlush(): void;
  onClose(): void;
  onError(error: unknown): void;
}

/** One run of an app on a display that outlives it. Whatever it sets going through here ends with it. */
export class Scope {
  readonly scene: Group = new Group();
  readonly clock: Clock;
  private readonly stops = new Set<() => unknown>();
  private readonly timers = new Set<() => void>();
  private hasEnded = false;
  private ownFrame: Bitmap | undefined;

  constructor(
    private readonly display: Display,
    private readonly input: InputSource,
    private readonly events: ScopeEvents,
  ) {
    this.clock = {
      now: (): number => display.clock.now(),
      after: (millis, action, background): (() => void) => this.after(millis, action, background),
      onEnd: (action): (() => void) => {
        this.stops.add(action);
        return () => void this.stops.delete(action);
      },
    };
  }

  /** Whether the app has a timer running. */
  get isWaiting(): boolean {
    return this.timers.size > 0;
  }

  /** What the app shows now. */
  picture(): Bitmap {
    return (this.scene.children.length === 0 && this.ownFrame) || render(this.scene, this.display);
  }

  async start(app: App): Promise<void> {
    const listen: InputSource['listen'] = (listener) =>
      this.owning(this.input.listen((heard) => this.guard(() => listener(heard))));
    const cleanUp = await app({ display: this.view(), input: { listen } });
    if (typeof cleanUp === 'function') this.owning(cleanUp);
  }

  /** Notes the listeners that an emitter has, and removes any others at the end. */
  restoreAtEnd(emitter: EventEmitter): void {
    const before = new Set(emitter.eventNames().flatMap((name) => emitter.listeners(name)));
    this.owning(() => {
      for (const name of emitter.eventNames()) {
        for (const listener of emitter.listeners(name))
          if (!before.has(listener)) emitter.off(name, listener as () => void);
      }
    });
  }

  async end(): Promise<void> {
    this.hasEnded = true;
    for (const cancel of this.timers) cancel();
    const stops = [...this.stops].reverse();
    this.stops.clear();
    await Promise.all(
      stops.map(async (stop) => stop()).map((done) => done.catch((error) => this.events.onError(error))),
    );
  }

  private owning(stop: () => unknown): () => void {
    if (this.hasEnded) stop();
    else this.stops.add(stop);
    return () => void (this.stops.delete(stop) && stop());
  }

  private guard(act: () => unknown): void {
    try {
      act();
    } catch (error) {
      this.events.onError(error);
    }
  }

  private after(millis: number, action: () => void, background?: boolean): () => void {
    if (this.hasEnded) return () => {};
    const cancel = (): void => {
      stop();
      this.timers.delete(cancel);
    };
    const fire = (): void => {
      this.timers.delete(cancel);
      this.guard(action);
    };
    const stop = this.display.clock.after(millis, fire, background);
    this.timers.add(cancel);
    return cancel;
  }

  /** The display, with this run's own scene and clock. Once the run has ended, its calls never come back. */
  private view(): Display {
    const { display, events } = this;
    const own: Partial<Display> = {
      scene: this.scene,
      clock: this.clock,
      onResize: (listener) => this.owning(display.onResize(listener)),
      close: async () => events.onClose(),
      flush(): ReturnType<Display['flush']> {
        events.onFlush();
        return display.flush();
      },
      show: (frame) => {
        events.onFlush();
        this.ownFrame = frame;
        return display.show(frame);
      },
    };
    return new Proxy(display, {
      get: (_, name: keyof Display): unknown => {
        const value: unknown = Reflect.get(Object.hasOwn(own, name) ? own : display, name);
        if (typeof value !== 'function' || name === ('constructor' as string)) return value;
        return this.hasEnded ? (): Promise<never> => new Promise(() => {}) : value.bind(display);
      },
      set: (_, name, value): boolean => this.hasEnded || Reflect.set(display, name, value),
    });
  }
}
