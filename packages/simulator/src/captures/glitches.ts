/** Holds each change back for a moment, and drops any pulse that ends within it. */
export class GlitchFilter {
  /** How many pulses have been dropped. */
  count = 0;
  private readonly waiting: { nanos: number; flips: number }[] = [];
  private latest: number | undefined;
  private passed = 0;

  constructor(
    private readonly widestNanos: number,
    private readonly onChange: (before: number, after: number, nanos: number) => void,
  ) {}

  take(nanos: number, levels: number): void {
    if (this.latest === undefined) this.latest = this.passed = levels;
    let flips = levels ^ this.latest;
    if (flips === 0) return;
    this.latest = levels;
    this.release(nanos - this.widestNanos);
    for (const change of this.waiting) {
      const undone = change.flips & flips;
      change.flips ^= undone;
      flips ^= undone;
      if (undone) this.count++;
    }
    if (flips) this.waiting.push({ nanos, flips });
  }

  /** Passes on the changes up to a time. */
  release(until: number): void {
    while (this.waiting.length > 0 && this.waiting[0].nanos <= until) {
      const { nanos, flips } = this.waiting.shift()!;
      this.passed ^= flips;
      if (flips) this.onChange(this.passed ^ flips, this.passed, nanos);
    }
  }
}
