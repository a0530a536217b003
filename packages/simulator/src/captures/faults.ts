import type { Fault, FaultName } from '@dotglass/core/driver';

/** How often a rule was broken, and the worst case. */
export interface FaultSum {
  readonly name: FaultName;
  readonly count: number;
  readonly worst: Fault;
}

/** Counts faults by how short they were, since the sample period may be known only at the end. */
export class FaultTally {
  private readonly rules = new Map<FaultName, { worst: Fault; counts: Map<number, number> }>();

  add(fault: Fault): void {
    const rule = this.rules.get(fault.name) ?? { worst: fault, counts: new Map<number, number>() };
    const short = Number((fault.shortNanos ?? Infinity).toPrecision(3));
    if ((fault.shortNanos ?? 0) > (rule.worst.shortNanos ?? 0)) rule.worst = fault;
    rule.counts.set(short, (rule.counts.get(short) ?? 0) + 1);
    this.rules.set(fault.name, rule);
  }

  /** The faults that sampling cannot explain. */
  beyond(sampleNanos: number): FaultSum[] {
    const sums = [...this.rules].map(([name, { worst, counts }]) => {
      const count = [...counts].reduce((sum, [short, times]) => (short > sampleNanos ? sum + times : sum), 0);
      return { name, count, worst };
    });
    return sums.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
  }
}
