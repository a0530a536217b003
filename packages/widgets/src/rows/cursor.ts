/** What tells a row from the others while the data changes. */
export interface Identity {
  /** The row's own key, if it has one. */
  readonly key?: string | number;
  /** Its text, which stands in for a key. */
  readonly text: string;
  /** The user's object, if the row is one. */
  readonly object?: object;
}

/** Rows by their index. */
export interface Identities {
  readonly count: number;
  /** How far from its old place a row is looked for. Default: any distance. */
  readonly reach?: number;
  at(index: number): Identity;
}

/** Whether the row was found, is taken to have changed its text where it stood, or has gone. */
export type Fate = 'found' | 'renamed' | 'gone';

/** A place among rows that stays with its row as rows come, go and move. */
export class Cursor {
  private row: Identity | undefined;
  private count = 0;

  constructor(public index = 0) {}

  /** Whether the row has a key of its own. */
  get isKeyed(): boolean {
    return this.row?.key !== undefined;
  }

  moveTo(index: number, rows: Identities): void {
    this.index = index;
    this.count = rows.count;
    this.row = index < rows.count ? rows.at(index) : undefined;
  }

  /** Finds the row again, and says what became of it. The cursor moves only if the row is there. */
  find(rows: Identities): Fate {
    const { row, index } = this;
    if (!row) {
      this.moveTo(index, rows);
      return this.row ? 'found' : 'gone';
    }
    const found =
      row.key === undefined ? this.findUnkeyed(row, rows) : this.nearest(rows, ({ key }) => key === row.key);
    const isRenamed = found < 0 && row.key === undefined && rows.count === this.count;
    if (found < 0 && !isRenamed) return 'gone';
    this.moveTo(isRenamed ? index : found, rows);
    return isRenamed ? 'renamed' : 'found';
  }

  /** As `find`, but a row that has gone gives way to its neighbour. With no rows at all, it waits for them to come back. */
  follow(rows: Identities): Fate {
    const fate = this.find(rows);
    if (fate === 'gone' && rows.count > 0) this.moveTo(Math.min(this.index, rows.count - 1), rows);
    return fate;
  }

  private findUnkeyed(row: Identity, rows: Identities): number {
    const same =
      row.object && rows.reach === undefined ? this.nearest(rows, ({ object }) => object === row.object) : -1;
    return same >= 0 ? same : this.nearest(rows, ({ text }) => text === row.text);
  }

  private nearest(rows: Identities, matches: (row: Identity) => boolean): number {
    const from = Math.min(this.index, rows.count - 1);
    for (let distance = 0; distance < Math.min(rows.count, rows.reach ?? Infinity); distance++) {
      if (from + distance < rows.count && matches(rows.at(from + distance))) return from + distance;
      if (distance > 0 && from >= distance && matches(rows.at(from - distance))) return from - distance;
    }
    return -1;
  }
}

/** Rows that are plain strings. */
export function ofStrings(texts: readonly string[]): Identities {
  return { count: texts.length, at: (index) => ({ text: texts[index] }) };
}
