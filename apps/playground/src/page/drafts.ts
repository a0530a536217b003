const PREFIX = 'dotglass-playground-draft:';
const LAST = 'dotglass-playground-last';
/** Where a release that kept only one text kept it. */
const ONLY = 'dotglass-playground-code';

function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    // Storage may be turned off or full, and the page works without it.
    return undefined;
  }
}

function stored(): [string, string][] {
  const entries = withStorage((storage) => Object.entries<string>(storage)) ?? [];
  const drafts = entries.filter(([key]) => key.startsWith(PREFIX) || key === ONLY);
  return drafts.map(([key, code]) => [key === ONLY ? 'your code' : key.slice(PREFIX.length), code]);
}

const keyOf = (name: string): string => (name === 'your code' ? ONLY : PREFIX + name);

/** Every text that the user has typed, kept in the browser under a name of its own. */
export class Drafts {
  private readonly texts = new Map(stored());
  private readonly saved = new Map(this.texts);

  get names(): string[] {
    return [...this.texts.keys()].sort();
  }

  /** The draft that was last typed in. */
  get last(): string | undefined {
    const name = withStorage((storage) => storage.getItem(LAST));
    return name && this.texts.has(name) ? name : this.names[0];
  }

  get(name: string): string | undefined {
    return this.texts.get(name);
  }

  /** A name that no draft has, in this tab or another. */
  freeName(stem: string): string {
    const taken = new Set([...this.texts.keys(), ...new Map(stored()).keys()]);
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
    return name;
  }

  /** Whether another tab has changed a draft since this one read it. */
  isStale(name: string): boolean {
    const elsewhere = withStorage((storage) => storage.getItem(keyOf(name)));
    return typeof elsewhere === 'string' && elsewhere !== this.saved.get(name);
  }

  save(name: string, code: string): void {
    this.texts.set(name, code);
    withStorage((storage) => {
      storage.setItem(keyOf(name), code);
      this.saved.set(name, code);
      storage.setItem(LAST, name);
    });
  }

  remove(name: string): void {
    this.texts.delete(name);
    withStorage((storage) => storage.removeItem(keyOf(name)));
  }
}
