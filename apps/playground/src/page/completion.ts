import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { packages } from '../packages.js';

interface Export {
  readonly from: string;
  readonly value: unknown;
}

/** What the manual's snippets are given, and the classes that they are. */
const GIVEN: Readonly<Record<string, string | undefined>> = {
  display: 'Display',
  ui: 'Ui',
  input: 'ManualInput',
  scene: 'Group',
  clock: 'ManualClock',
};
const NOT_ON_A_GIVEN = ['send', 'advance', 'pending'];

async function exportsOf(names: readonly string[]): Promise<Map<string, Export>> {
  const found = new Map<string, Export>();
  for (const from of names) {
    for (const [name, value] of Object.entries((await packages.get(from)?.()) ?? {}))
      if (!found.has(name)) found.set(name, { from, value });
  }
  return found;
}

/** The public names of a class's instances, or of a plain object. */
function membersOf(value: unknown): string[] {
  if (typeof value !== 'function') return Object.keys(value ?? {});
  const names: string[] = [];
  for (
    let each = value.prototype as object | undefined;
    each && each !== Object.prototype;
    each = Object.getPrototypeOf(each) as object
  )
    names.push(...Object.getOwnPropertyNames(each));
  return names.filter((name) => name !== 'constructor' && !name.startsWith('_'));
}

/** The options of a node or a widget, which it lists when it is given one that it lacks. */
function optionsOf(value: unknown): string[] {
  try {
    new (value as new (options: object) => unknown)({ '?': 0 });
  } catch (error) {
    return /It has: (.*)\./.exec(String(error))?.[1].split(', ') ?? [];
  }
  return [];
}

/** Completes a name, and adds its import if the code has none. */
function importing(name: string, from: string, code: string): Completion {
  const isImported = new RegExp(`import[^;]*\\b${name}\\b[^;]*from`).test(code);
  const apply: Completion['apply'] = (view, _, start, end) => {
    const line = `import { ${name} } from '${from}';\n`;
    view.dispatch({
      changes: [
        { from: 0, insert: line },
        { from: start, to: end, insert: name },
      ],
      selection: { anchor: line.length + start + name.length },
    });
  };
  return {
    label: name,
    detail: from,
    type: /^[A-Z]/.test(name) ? 'class' : 'function',
    apply: isImported ? name : apply,
  };
}

/** Completes the packages' exports, their members, and the options of nodes and widgets. */
export async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { from, text } = context.matchBefore(/\w*/)!;
  const code = context.state.doc.toString();
  const before = code.slice(Math.max(0, from - 2000), from);
  const owner = /(\w+)\.$/.exec(before)?.[1];
  if (!text && !owner && !context.explicit) return null;
  const result = (labels: Iterable<string>, type: string): CompletionResult => ({
    from,
    options: [...new Set(labels)].map((label) => ({ label, type })),
  });
  if (/import\s*(type\s*)?\{[^}]*$/.test(before)) {
    const source = /^[^}]*\}\s*from\s*['"]([^'"]+)/.exec(code.slice(from))?.[1] ?? '@dotglass/core';
    return result((await exportsOf([source])).keys(), 'class');
  }
  const usual = ['@dotglass/core', '@dotglass/widgets', '@dotglass/simulator'];
  const classes = await exportsOf(usual);
  if (owner) {
    const made = new RegExp(`\\b${owner}\\b[^=;\\n]*= new (\\w+)`).exec(code)?.[1];
    const members = membersOf(classes.get(made ?? GIVEN[owner] ?? owner)?.value);
    return result(
      members.filter((name) => made || owner === 'ui' || !NOT_ON_A_GIVEN.includes(name)),
      'property',
    );
  }
  const [, constructed, tag] =
    /new (\w+)\(\{(?:[^{}]*,)?\s*$|<([A-Z]\w*)\s(?:[^<>{]|\{[^{}]*\})*$/.exec(before) ?? [];
  if (constructed ?? tag) return result(optionsOf(classes.get(constructed ?? tag)?.value), 'property');
  const all = code.includes('@dotglass/react') ? await exportsOf(['@dotglass/react', ...usual]) : classes;
  return { from, options: [...all].map(([name, each]) => importing(name, each.from, code)) };
}
