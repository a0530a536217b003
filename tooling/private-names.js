// A bundler can shorten `#names` and not the names of `private` members. This turns one into the other in the
// built code, for classes that users never hold: a proxy around a public object would break on a `#name`.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ENTRIES = ['src/index.ts', 'src/driver/index.ts'];

/** The private members of a file's one class that are only ever reached as `this.name`. */
function namesToHide(source, exported) {
  const classes = [...source.matchAll(/^(?:export )?(?:abstract )?class (\w+)/gm)];
  if (classes.length !== 1 || /\babstract class/.test(source) || exported.has(classes[0][1])) return [];
  const members = [...source.matchAll(/\bprivate (?:readonly |async |get |set )*\*?(\w+)/g)];
  const isLocal = (name) => !new RegExp(`\\b(other|that)\\.${name}\\b`).test(source);
  return [...new Set(members.map(([, name]) => name))].filter(isLocal);
}

/** One field of `const { a, b: c } = this`, which cannot take a `#name`, as an assignment. */
const readOf = (field) =>
  field.replace(/(\w+)(?:: (\w+))?/, (_, name, alias = name) => `${alias} = this.${name}`);

/** A rollup plugin, to run after TypeScript's syntax is gone. Lines stay where they are. */
export function privateNames(folder) {
  const entries = ENTRIES.map((path) => join(folder, path))
    .filter(existsSync)
    .map((path) => readFileSync(path, 'utf8'));
  const exported = new Set(entries.join().match(/\w+/g));
  return {
    name: 'private-names',
    transform(code, id) {
      const names = id.includes('emulator') ? [] : namesToHide(readFileSync(id, 'utf8'), exported);
      if (names.length === 0) return null;
      const any = `(${names.join('|')})\\b`;
      const start = code.search(/^(export )?class /m);
      const end = code.indexOf('\n}', start);
      const body = code
        .slice(start, end)
        .replace(/\{([^{}]*)\} = this;/g, (_, fields) => `${fields.split(',').map(readOf).join(',')};`)
        .replace(new RegExp(`\\bthis\\.${any}`, 'g'), 'this.#$1')
        .replace(new RegExp(`^( {2}(?:async |get |set )?\\*?)${any}`, 'gm'), '$1#$2');
      return { code: code.slice(0, start) + body + code.slice(end), map: null };
    },
  };
}
