/** C source with its comments blanked out, and every line where it was. */
export function withoutComments(source: string): string {
  return source.replace(/"(?:[^"\\\n]|\\.){0,100000}"|'\\?.'|\/\*[^]*?(?:\*\/|$)|\/\/.*/g, (match) =>
    match[0] === '/' ? match.replace(/[^\n]+/g, ' ') : match,
  );
}

/** A condition's value, if it is a simple one about a number or a name that the file defines. */
function truthOf(
  directive: string,
  condition: string,
  defines: ReadonlyMap<string, string>,
): boolean | undefined {
  const words = condition.match(/!|\w+|[^\s()]/g) ?? [];
  const name = words.at(-1) ?? '';
  const before = words.slice(0, -1).map((word) => word.toLowerCase());
  const isSimple = before.every((word) => ['!', 'defined', 'enabled', 'disabled'].includes(word));
  if (!isSimple) return true;
  const negations = before.filter((word) => word === '!' || word === 'disabled').length;
  const negated = (negations + Number(directive === 'ifndef')) % 2 === 1;
  const value = /^\d+$/.test(name) ? name : defines.get(name);
  if (value === undefined) return negated || undefined;
  const asksIfDefined = directive.endsWith('def') || before.includes('defined');
  return (asksIfDefined || !/^(0|false)$/i.test(value)) !== negated;
}

const DIRECTIVE = /^\s*#\s*(\w+)(.*)/;

/** The lines of each `#if` that has an alternative. */
function withAlternatives(lines: readonly string[]): Set<number> {
  const open: number[] = [];
  const found = new Set<number>();
  lines.forEach((line, index) => {
    const directive = DIRECTIVE.exec(line)?.[1].toLowerCase() ?? '';
    if (directive.startsWith('el')) found.add(open.pop() ?? -1);
    if (/^(if|el)/.test(directive)) open.push(index);
    if (directive === 'endif') open.pop();
  });
  return found;
}

/**
 * The code that a compiler would see, with every line where it was, and the file's `#define`s. A block that asks
 * for a name from elsewhere is kept unless it has an `#else`: such guards wrap whole fonts.
 */
export function preprocess(source: string): { code: string; defines: Map<string, string> } {
  const lines = withoutComments(source).split('\n');
  const alternatives = withAlternatives(lines);
  const defines = new Map<string, string>();
  const blocks: { isLive: boolean; isSettled: boolean }[] = [];
  const code = lines.map((line, index) => {
    const isLive = blocks.at(-1)?.isLive ?? true;
    const match = DIRECTIVE.exec(line);
    if (!match) return isLive ? line : '';
    const [directive, rest] = [match[1].toLowerCase(), match[2].trim()];
    if (directive.startsWith('if')) blocks.push({ isLive: false, isSettled: !isLive });
    const block = blocks.at(-1);
    if (block && /^(if|el)/.test(directive)) {
      const holds = directive === 'else' || (truthOf(directive, rest, defines) ?? !alternatives.has(index));
      block.isLive = holds && !block.isSettled;
      block.isSettled ||= holds;
    }
    if (directive === 'endif') blocks.pop();
    const [name] = rest.split(/\s/, 1);
    if (directive === 'define' && isLive) defines.set(name, rest.slice(name.length).trim());
    return '';
  });
  return { code: code.join('\n'), defines };
}
