import { makeStep, stepKind, stepValue } from '@dotglass/core/driver';

/** More than one chip can need for a frame: every byte of its RAM, and an address for each page. */
const LONGEST_STREAM = 1024;
const MOST_CHIPS = 3;
const WORDS = LONGEST_STREAM / 32;

/** A write is a byte, a bit that says "data", and above them the mask of the chips that take it. */
const SYMBOLS = 0x200;

export function chipsOf(write: number): number {
  return write >> 9;
}

export function stepOf(write: number): number {
  return makeStep((write >> 8) & 1, write & 0xff);
}

function symbolOf(step: number): number {
  return (stepKind(step) << 8) | stepValue(step);
}

/**
 * Merges the chips' streams into the shortest sequence that holds each in order, by finding their
 * longest common subsequence. Reordering a chip's runs to match its neighbour's would save under 2% more.
 * The table is kept as differences, 32 columns to a word (Hyyrö's method).
 */
export class Merger {
  /** For each symbol, a bit for each place where the stream has it. */
  private readonly places = new Int32Array(SYMBOLS * WORDS);
  /** For each row, a 0 at each column where the common length grows. */
  private readonly table = new Int32Array((MOST_CHIPS * LONGEST_STREAM + 1) * WORDS);
  private readonly buffers = [0, 1, 2].map(() => new Uint16Array(MOST_CHIPS * LONGEST_STREAM));

  /** The writes, valid until the next call. */
  merge(streams: readonly Uint32Array[], shares: boolean): Uint16Array {
    let merged: Uint16Array = this.buffers[1].subarray(0, 0);
    streams.forEach((steps, chip) => {
      if (shares) this.fillTable(merged, steps);
      else this.table.fill(-1, 0, (merged.length + 1) * WORDS);
      merged = this.traceBack(merged, steps, SYMBOLS << chip, this.buffers[chip & 1]);
    });
    return merged;
  }

  /** Between shared writes, lets the chips take turns, so that each is written while the other is busy. */
  alternate(merged: Uint16Array): Uint16Array {
    const out = this.buffers[2];
    const next = [0, 0, 0];
    let at = 0;
    while (at < merged.length) {
      let end = at;
      while (end < merged.length && (chipsOf(merged[end]) & (chipsOf(merged[end]) - 1)) === 0) end++;
      next.fill(at);
      for (let chip = 0; at < end; chip = (chip + 1) % MOST_CHIPS) {
        while (next[chip] < end && chipsOf(merged[next[chip]]) !== 1 << chip) next[chip]++;
        if (next[chip] < end) out[at++] = merged[next[chip]++];
      }
      if (end < merged.length) out[at++] = merged[end];
    }
    return out.subarray(0, at);
  }

  private fillTable(merged: Uint16Array, steps: Uint32Array): void {
    const { places, table } = this;
    const words = (steps.length + 31) >> 5;
    for (let at = 0; at < steps.length; at++) places[symbolOf(steps[at]) * WORDS + (at >> 5)] |= 1 << at;
    table.fill(-1, 0, words);
    for (let row = 0; row < merged.length; row++) {
      const symbol = merged[row] & (SYMBOLS - 1);
      for (let word = 0, carry = 0; word < words; word++) {
        const above = table[row * WORDS + word];
        const matches = places[symbol * WORDS + word];
        const sum = (above >>> 0) + ((above & matches) >>> 0) + carry;
        carry = sum > 0xffffffff ? 1 : 0;
        table[(row + 1) * WORDS + word] = sum | (above & ~matches);
      }
    }
    for (let at = 0; at < steps.length; at++) places[symbolOf(steps[at]) * WORDS + (at >> 5)] = 0;
  }

  private traceBack(merged: Uint16Array, steps: Uint32Array, chip: number, out: Uint16Array): Uint16Array {
    let [row, column, at] = [merged.length, steps.length, out.length];
    while (row > 0 || column > 0) {
      if (column > 0 && !this.grows(row, column)) out[--at] = symbolOf(steps[--column]) | chip;
      else if (column === 0 || this.grows(row - 1, column)) out[--at] = merged[--row];
      else {
        out[--at] = merged[--row] | chip;
        column--;
      }
    }
    return out.subarray(at);
  }

  private grows(row: number, column: number): boolean {
    return (this.table[row * WORDS + ((column - 1) >> 5)] & (1 << (column - 1))) === 0;
  }
}
