import { javascript } from '@codemirror/lang-javascript';
import { basicSetup, EditorView } from 'codemirror';
import { element } from './element.js';

const STORED = 'dotglass-playground-code';

/** The code editor. What is typed is kept in the browser, and `undo` brings back what an example replaced. */
export class Editor {
  private readonly view: EditorView;
  private replacing = false;

  constructor(onTyping: () => void) {
    const listener = EditorView.updateListener.of(({ docChanged }) => {
      if (!docChanged || this.replacing) return;
      withStorage((storage) => storage.setItem(STORED, this.code));
      onTyping();
    });
    this.view = new EditorView({
      parent: element('editor'),
      extensions: [
        basicSetup,
        EditorView.lineWrapping,
        javascript({ typescript: true }),
        EditorView.contentAttributes.of({ 'aria-label': 'Code' }),
        listener,
      ],
    });
  }

  /** The code that was last typed here, on this visit or an earlier one. */
  get typed(): string | undefined {
    return withStorage((storage) => storage.getItem(STORED)) ?? undefined;
  }

  get code(): string {
    return this.view.state.doc.toString();
  }

  set code(insert: string) {
    this.replacing = true;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
    this.replacing = false;
  }
}

function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    // Storage may be turned off or full, and the page works without it.
    return undefined;
  }
}
