/** Those who wait for something to happen. */
export class Listeners {
  private readonly actions = new Set<() => void>();

  /** Returns a function that takes the action out again. */
  add(action: () => void): () => void {
    this.actions.add(action);
    return () => void this.actions.delete(action);
  }

  tell(): void {
    for (const action of [...this.actions]) action();
  }
}
