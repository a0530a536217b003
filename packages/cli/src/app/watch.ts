import { type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';

/** Editors save in several steps. */
const SETTLE_MILLIS = 20;

/** Tells of saves to some files. It watches their folders, since many editors save by replacing the file. */
export class Watcher {
  /** Whether any file beside them counts too, as while an import is missing. */
  isWide = false;
  private readonly files = new Set<string>();
  private readonly folders = new Map<string, FSWatcher>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onSave: () => void) {}

  add(files: readonly string[]): void {
    for (const file of files) {
      const folder = dirname(file);
      this.files.add(file);
      if (this.folders.has(folder)) continue;
      const watcher = watch(folder, (_, name) => this.changed(join(folder, name ?? '')));
      this.folders.set(
        folder,
        watcher.on('error', () => this.folders.delete(folder)),
      );
    }
  }

  close(): void {
    clearTimeout(this.timer);
    for (const watcher of this.folders.values()) watcher.close();
  }

  private changed(file: string): void {
    if (!this.files.has(file) && !(this.isWide && /\.([cm]?[jt]sx?|json)$/i.test(file))) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onSave, SETTLE_MILLIS);
  }
}
