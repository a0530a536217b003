import { type Batch, type BusCosts, GhostBudget, keepBands, STILL_DOTS } from '@dotglass/core/driver';
import { type Memory, RUN_WRITES } from './memory.js';

const STRIP_BYTES = STILL_DOTS / 8;

/** A layer's rows, which may slide over RAM by a change of its home address. */
export class Window {
  private readonly ghosts = new GhostBudget();
  /** A 1 for each row that the move in hand would drag along, though part of it should stand still. */
  private readonly dragged: Uint8Array;
  /** For each row, a bit for each strip that should stand still. */
  private readonly still: Int32Array;

  /**
   * @param content What the layer should show.
   * @param kind Whether a row is one of dots or one of cells.
   */
  constructor(
    private readonly content: Uint8Array,
    private readonly kind: 'dots' | 'cells',
    private readonly stride: number,
    private readonly memory: Memory,
    private readonly costs: BusCosts,
  ) {
    this.dragged = new Uint8Array(content.length / stride);
    this.still = new Int32Array(this.dragged.length);
  }

  /** Whether what should stand still would be right again soon enough after a move. */
  affords(from: number, to: number): boolean {
    return this.ghosts.affords(this.findDragged(from, to));
  }

  /**
   * Brings the content to the home `to`: first what is off the glass, then `reveal`, then what was dragged
   * along, then the rest. `from` is the home on the glass, if the layer is showing.
   */
  show(batch: Batch, from: number | undefined, to: number, reveal: () => void): void {
    const { content, memory, ghosts } = this;
    const end = to + content.length;
    const draggedMicros = from === undefined ? 0 : this.findDragged(from, to);
    const wholeMicros = content.length * this.costs.writeMicros;
    ghosts.spend(draggedMicros);
    ghosts.earn();
    memory.wanted.set(content, to);
    if (from !== to) {
      const [first, last] = hiddenPart(from, to, content.length);
      memory.doubtStale(first, last);
      memory.sync(batch, first, last);
    }
    reveal();
    if (draggedMicros > 0 && !ghosts.isBrief(wholeMicros)) this.syncDragged(batch, to);
    memory.sync(batch, to, end);
  }

  private syncDragged(batch: Batch, home: number): void {
    const { dragged, stride } = this;
    for (let row = 0; row < dragged.length; row++) {
      const first = row;
      while (dragged[row]) row++;
      if (row > first) this.memory.sync(batch, home + first * stride, home + row * stride);
    }
  }

  /** Marks the dragged rows, and returns at most how long it takes to write them. */
  private findDragged(from: number, to: number): number {
    if (from === to) return 0;
    const { content, stride, dragged, still, costs } = this;
    still.forEach((_, row) => (still[row] = this.stripsHeld(from, row)));
    if (this.kind === 'dots') keepBands(still);
    const { wanted } = this.memory;
    const jumpMicros = RUN_WRITES * costs.writeMicros + 4 * costs.switchMicros;
    let micros = 0;
    let last = -Infinity;
    for (let row = 0; row < dragged.length; row++) {
      dragged[row] = Number(this.isDragged(row, from, to));
      if (!dragged[row]) last = -Infinity;
      for (let at = row * stride; dragged[row] && at < (row + 1) * stride; at++) {
        if (content[at] === wanted[to + at]) continue;
        micros += Math.min((at - last - 1) * costs.writeMicros, jumpMicros) + costs.writeMicros;
        last = at;
      }
    }
    return micros;
  }

  private isDragged(row: number, from: number, to: number): boolean {
    const start = to + row * this.stride;
    const isHidden = start + this.stride <= from || start >= from + this.content.length;
    return !isHidden && this.still[row] !== 0 && (this.still[row] & ~this.stripsHeld(to, row)) !== 0;
  }

  /** A bit for each strip of a row that RAM already holds for a home. */
  private stripsHeld(home: number, row: number): number {
    const { content, stride } = this;
    const { wanted } = this.memory;
    let strips = 2 ** Math.ceil(stride / STRIP_BYTES) - 1;
    for (let column = 0, at = row * stride; column < stride; column++, at++)
      if (content[at] !== wanted[home + at]) strips &= ~(1 << (column / STRIP_BYTES));
    return strips;
  }
}

/** The addresses of a window at `to` that one at `from` does not show. */
function hiddenPart(from: number | undefined, to: number, bytes: number): [start: number, end: number] {
  if (from === undefined) return [to, to + bytes];
  return to > from ? [Math.max(to, from + bytes), to + bytes] : [to, Math.min(from, to + bytes)];
}
