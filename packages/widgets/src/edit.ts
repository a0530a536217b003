/**
 * An edit that takes effect as it goes, such as of a number. The program may set the value meanwhile, as when it
 * polls a device. That does not take the user's value away; it changes what cancelling goes back to.
 */
export class Edit<Value> {
  /** What the user has chosen so far. */
  draft: Value;
  /** The values that the edit itself has been through. Seeing one again is an echo, and no news. */
  private readonly own: Set<Value>;

  constructor(public original: Value) {
    this.draft = original;
    this.own = new Set([original]);
  }

  /** Notes the value that the program holds now. */
  see(value: Value): void {
    if (!this.own.has(value)) this.original = value;
  }

  choose(value: Value): void {
    this.draft = value;
    this.own.add(value);
  }
}
