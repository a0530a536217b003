import { setTimeout as sleep } from 'node:timers/promises';
import { type Display, type InputSource, Sprite } from '@dotglass/core';
import { messageOf, type Program } from './compile.js';
import { Scope } from './scope.js';

/** What a host tells whoever runs it. */
export interface HostEvents {
  /** The message names the file and the line. */
  onError(message: string): void;
  /** The app has closed its display. */
  onClose(): void;
}

/** How often an app that is still starting is looked at, to see whether it has drawn anything. */
const GLANCE_MILLIS = 20;

/** How long an app may wait for real files or sockets before virtual time starts without it. */
const START_MILLIS = 10_000;

/** Runs one app after another on a display. Each one's picture stays until the next has its own. */
export class Host {
  private readonly orientation: Pick<Display, 'rotation' | 'mirror' | 'inverted'>;
  private scope: Scope | undefined;
  private program: Program | undefined;

  constructor(
    private readonly display: Display,
    private readonly input: InputSource,
    private readonly events: HostEvents,
  ) {
    const { rotation, mirror, inverted } = display;
    this.orientation = { rotation, mirror, inverted };
  }

  /** Before virtual time starts: waits until the app has started, or is itself waiting for the clock. */
  async settle(starting: Promise<void>): Promise<void> {
    let hasStarted = false;
    void starting.then(() => (hasStarted = true));
    for (let waited = 0; !hasStarted && !this.scope?.isWaiting && waited < START_MILLIS; waited += 2)
      await sleep(2);
  }

  report(error: unknown): void {
    this.events.onError(this.program?.explain(error) ?? messageOf(error));
  }

  /** Ends the present app and starts another. Resolves when that one's function has returned or failed. */
  async start(program: Program): Promise<void> {
    const { display } = this;
    const isReload = this.scope !== undefined;
    const reveal = (): void => {
      if (this.scope === scope && !scope.scene.parent) display.scene.clear().add(scope.scene);
    };
    const scope: Scope = new Scope(display, this.input, {
      onFlush: reveal,
      onClose: (): void => this.events.onClose(),
      onError: (error): void => this.events.onError(program.explain(error)),
    });
    const ending = this.stop();
    this.scope = scope;
    this.program = program;
    await ending;
    let hasFailed = false;
    const glance = (): void => {
      if (hasFailed || this.scope !== scope || scope.scene.parent) return;
      if (scope.scene.children.length > 0) reveal();
      else display.clock.after(GLANCE_MILLIS, glance, true);
    };
    try {
      if (isReload) await display.wake();
      scope.restoreAtEnd(process);
      const app = await program.load(scope.clock);
      if (this.scope !== scope) return;
      Object.assign(display, this.orientation);
      display.clock.after(GLANCE_MILLIS, glance, true);
      await scope.start(app);
      reveal();
    } catch (error) {
      hasFailed = true;
      await scope.end();
      if (this.scope === scope) this.report(error);
    }
  }

  /** Ends the app, and leaves its picture. */
  async stop(): Promise<void> {
    const { scope, display } = this;
    this.scope = undefined;
    if (scope?.scene.parent) {
      try {
        const still = new Sprite({ bitmap: scope.picture() });
        display.scene.clear().add(still);
      } catch {
        // A node that throws has been reported, and the scene itself can stay in place of a still.
      }
    }
    await scope?.end();
  }
}
