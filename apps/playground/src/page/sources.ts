import { examples } from '../examples.js';
import { Drafts } from './drafts.js';
import { Editor } from './editor.js';
import { element } from './element.js';

/** Drafts that began as a link keep this name, so that they too wait to be run. */
const LINKED = 'from a link';

/** The editor and the list of what it can show. Typing over anything but a draft starts a new draft. */
export class Sources {
  private readonly choice = element<HTMLSelectElement>('example');
  private readonly drafts = new Drafts();
  private readonly editor: Editor;
  private readonly approved = new Set<string>();
  private name = '';

  constructor(events: { onTyping(): void; onChoice(): void }) {
    this.editor = new Editor(() => {
      this.keep();
      events.onTyping();
    });
    this.choice.addEventListener('change', () => {
      this.open(this.choice.value);
      events.onChoice();
    });
    element('discard').addEventListener('click', () => {
      if (!confirm(`Delete "${this.name}"?`)) return;
      this.drafts.remove(this.name);
      this.open('printer');
      events.onChoice();
    });
    this.open(this.drafts.last ?? 'printer');
  }

  get code(): string {
    return this.editor.code;
  }

  /** Whether the code came by link, and the user has not yet said that it may run. */
  get isHeld(): boolean {
    return this.name.startsWith(LINKED) && !this.approved.has(this.name);
  }

  approve(): void {
    this.approved.add(this.name);
  }

  /** Shows code that is no example and no draft. */
  show(name: string, code: string): void {
    this.name = name;
    this.editor.code = code;
    this.list();
  }

  showLinked(code: string): void {
    const name = this.drafts.freeName(LINKED);
    this.approved.delete(name);
    this.show(name, code);
  }

  private open(name: string): void {
    this.show(name, this.drafts.get(name) ?? examples.get(name) ?? this.code);
  }

  private keep(): void {
    const { drafts, name } = this;
    if (drafts.get(name) === undefined || drafts.isStale(name)) {
      this.name = drafts.freeName(name.startsWith(LINKED) ? LINKED : `my ${name.replace(/^my | \d+$/g, '')}`);
      if (this.approved.has(name)) this.approve();
    }
    drafts.save(this.name, this.code);
    // A reload must bring back what was typed, and not the link that it began as.
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
    this.list();
  }

  private list(): void {
    const names = new Set([...examples.keys(), ...this.drafts.names, this.name]);
    this.choice.replaceChildren(...[...names].map((name) => new Option(name)));
    this.choice.value = this.name;
    element('discard').hidden = this.drafts.get(this.name) === undefined;
  }
}
