import type { Clock, Input } from '@dotglass/core';

/** The times that make a switch into a button. */
export interface ButtonTiming {
  /** A level counts once it has lasted this long. Default: 10. */
  readonly debounceMillis: number;
  /** Holding `select` this long gives `back`, and holding a direction starts it repeating. Default: 500. */
  readonly longPressMillis: number;
  /** Default: 120. */
  readonly repeatMillis: number;
}

/** Turns a bouncing contact into presses, long presses and repeats. */
export class Button {
  private closed = false;
  private closedSince = -Infinity;
  private pressed = false;
  private heldLong = false;
  private cancelSettling = (): void => {};
  private cancelHolding = (): void => {};

  constructor(
    private readonly input: Input,
    private readonly timing: ButtonTiming,
    private readonly clock: Clock,
    private readonly emit: (input: Input) => void,
  ) {}

  /** Takes an edge with the kernel's time for it. */
  edge(closed: boolean, atMillis: number): void {
    // Edges arrive in a bunch after the program was busy, and then only their times tell a press from a bounce.
    if (atMillis - this.closedSince >= this.timing.debounceMillis) this.settle();
    this.closed = closed;
    this.closedSince = atMillis;
    this.cancelSettling();
    this.cancelSettling = this.clock.after(this.timing.debounceMillis, () => this.settle());
  }

  stop(): void {
    this.cancelSettling();
    this.cancelHolding();
  }

  private settle(): void {
    if (this.closed === this.pressed) return;
    this.pressed = this.closed;
    this.cancelHolding();
    if (this.pressed) {
      this.heldLong = false;
      if (this.input !== 'back') this.hold(this.timing.longPressMillis);
    }
    // `select` waits for the release, since it may yet turn out to be a long press.
    if (this.input === 'select' ? !this.pressed && !this.heldLong : this.pressed) this.emit(this.input);
  }

  private hold(millis: number): void {
    this.cancelHolding = this.clock.after(millis, () => {
      this.heldLong = true;
      if (this.input !== 'select') this.hold(this.timing.repeatMillis);
      this.emit(this.input === 'select' ? 'back' : this.input);
    });
  }
}
