import { javascript, javascriptLanguage } from '@codemirror/lang-javascript';
import { basicSetup, EditorView } from 'codemirror';
import { complete } from './completion.js';
import { element } from './element.js';

/** The code editor. */
export class Editor {
  private readonly view: EditorView;
  private replacing = false;

  constructor(onTyping: () => void) {
    const listener = EditorView.updateListener.of(({ docChanged }) => {
      if (!docChanged || this.replacing) return;
      onTyping();
    });
    this.view = new EditorView({
      parent: element('editor'),
      extensions: [
        basicSetup,
        EditorView.lineWrapping,
        javascript({ typescript: true, jsx: true }),
        javascriptLanguage.data.of({ autocomplete: complete }),
        EditorView.contentAttributes.of({ 'aria-label': 'Code' }),
        listener,
      ],
    });
  }

  get code(): string {
    return this.view.state.doc.toString();
  }

  set code(insert: string) {
    this.replacing = true;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert },
      selection: { anchor: 0 },
    });
    this.view.scrollDOM.scrollTop = 0;
    this.replacing = false;
  }
}
