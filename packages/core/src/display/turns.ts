import { DotglassError } from '../errors.js';
import { limits } from '../limits.js';

/** Work of which only the newest matters. It reads what to do when its turn comes, so callers can share one turn. */
type Shared = 'flush' | 'contrast' | 'repair';

/** The queue for the bus: one turn at a time, in order, and bounded. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  private operations = 0;
  /** The turns that have not begun, and that later callers may join. */
  private readonly joinable = new Map<Shared, Promise<unknown>>();

  /** Queues an operation. */
  add<T>(work: () => Promise<T>): Promise<T> {
    if (this.operations >= limits.queuedOperations) {
      const message = `${limits.queuedOperations} operations are already waiting for the bus. Await them before asking for more.`;
      return Promise.reject(new DotglassError('limit', message));
    }
    this.operations++;
    // What an operation writes may last "until the next flush", so a later flush must come after it.
    this.joinable.delete('flush');
    return this.append(() => {
      this.operations--;
      return work();
    });
  }

  /** Joins the turn of this kind that is waiting, or queues one. */
  share<T>(kind: Shared, work: () => Promise<T>): Promise<T> {
    const waiting = this.joinable.get(kind) as Promise<T> | undefined;
    if (waiting) return waiting;
    const turn: Promise<T> = this.append(() => {
      if (this.joinable.get(kind) === turn) this.joinable.delete(kind);
      return work();
    });
    this.joinable.set(kind, turn);
    return turn;
  }

  /** Queues work that is never refused. */
  append<T>(work: () => Promise<T>): Promise<T> {
    const turn = this.last.then(work, work);
    this.last = turn;
    return turn;
  }
}
