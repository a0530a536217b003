import type { Input } from '@dotglass/core';

/** Where each pair of contact states, A in bit 0, comes in a clockwise turn. */
const PHASES = [0, 1, 3, 2];

/** Counts a quadrature encoder's steps. A bounce steps back and forth, so it cancels itself. */
export class Encoder {
  private steps = 0;

  constructor(
    private contacts: number,
    private readonly stepsPerDetent: number,
    private readonly emit: (input: Input) => void,
  ) {}

  edge(contact: 0 | 1, closed: boolean): void {
    const before = PHASES[this.contacts];
    this.contacts = (this.contacts & ~(1 << contact)) | (Number(closed) << contact);
    const phase = PHASES[this.contacts];
    this.steps += [0, 1, 0, -1][(phase - before) & 3];
    // Deciding only at a detent keeps the count in step after a lost edge.
    if (phase % this.stepsPerDetent !== 0) return;
    const { steps } = this;
    this.steps = 0;
    if (2 * Math.abs(steps) >= this.stepsPerDetent) this.emit(steps > 0 ? 'next' : 'previous');
  }
}
