import { DotglassError } from '@dotglass/core';
import { damaged } from '../damaged.js';
import { preprocess } from './preprocess.js';

/** A variable that is given a value in braces or a string. */
export interface Variable {
  readonly name: string;
  /** What stands before the `=`. */
  readonly head: string;
  /** The value, without the outer braces. */
  readonly body: string;
  readonly line: number;
}

const STRING = /"((?:[^"\\\n]|\\.){0,100000})"/g;
const ESCAPED: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** The value of a C integer in any base, with Arduino's `B0101` and characters. NaN if it is none. */
export function integerOf(word: string): number {
  if (/^'\\?.'$/.test(word)) return word.charCodeAt(word.length - 2);
  const digits = word.replace(/(?<=[\da-f])[ul]{1,3}$/i, '').replace(/^b(?=[01]+$)/i, '0b');
  if (/^0[0-7]+$/.test(digits)) return parseInt(digits, 8);
  return /^(0x[\da-f]+|0b[01]+|-?\d+)$/i.test(digits) ? Number(digits) : NaN;
}

function linesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function variablesIn(code: string): Variable[] {
  const variables: Variable[] = [];
  let [statement, counted, line] = [0, 0, 1];
  let open: { head: string; start: number; depth: number } | undefined;
  const marks = new RegExp(`${STRING.source}|'\\\\?.'|=\\s*(?:\\{|(?="))|[{};]`, 'g');
  for (const { 0: mark, index } of code.matchAll(marks)) {
    if (mark[0] === '"' || mark[0] === "'") continue;
    if (!open && mark[0] === '=') {
      const start = index + mark.length;
      line += linesIn(code.slice(counted, start));
      counted = start;
      const head = code.slice(statement, index).trim().slice(-1000);
      open = { head, start, depth: Number(mark.endsWith('{')) };
      continue;
    }
    statement = index + 1;
    if (!open) continue;
    if (mark.endsWith('{')) open.depth++;
    if (mark === '}') open.depth--;
    if (open.depth > 0) continue;
    const named = open.head.replace(/\[[^]*|\bPROGMEM\b|__attribute__.*/gi, '');
    const name = named.match(/\w+/g)?.at(-1) ?? '';
    variables.push({ name, head: open.head, body: code.slice(open.start, index), line });
    open = undefined;
  }
  if (open) damaged(`line ${linesIn(code) + 1}: the C source is cut short: an array is not closed.`);
  return variables;
}

function bytesOfString(body: string): number[] {
  const bytes: number[] = [];
  for (const [, text] of body.matchAll(STRING)) {
    for (const [part, octal, hex, other] of text.matchAll(/\\([0-7]{1,3})|\\x([\da-f]{1,2})|\\(.)|./gi)) {
      if (octal || hex) bytes.push(octal ? parseInt(octal, 8) : parseInt(hex, 16));
      else bytes.push(ESCAPED[other] ?? (other ?? part).charCodeAt(0));
    }
  }
  return bytes;
}

/** The definitions in C source. It is read as text, and nothing in it runs. */
export class CSource {
  readonly defines: ReadonlyMap<string, string>;
  readonly variables: readonly Variable[];

  constructor(readonly text: string) {
    const { code, defines } = preprocess(text);
    this.defines = defines;
    this.variables = variablesIn(code);
  }

  named(name: string): Variable | undefined {
    return this.variables.find((variable) => variable.name === name);
  }

  /** The number that a word is, or that it is defined as. NaN if neither. */
  number(word: string): number {
    return integerOf((this.defines.get(word) ?? word).replace(/^\((.*)\)$/, '$1'));
  }

  /** The numbers of an array, nested or not, each of at most `bits` bits. */
  values({ body, line }: Variable, bits = 8): number[] {
    // A string ends with a zero that is not written.
    if (body[0] === '"') return [...bytesOfString(body), 0];
    return Array.from(body.matchAll(/'\\?.'|[^\s,{}]+/g), ({ 0: word, index }) => {
      const value = this.number(word);
      if (value < 2 ** bits && value >= -(2 ** (bits - 1))) return value;
      const where = line + linesIn(body.slice(0, index));
      return damaged(`line ${where}: ${JSON.stringify(word.slice(0, 16))} is not a ${bits}-bit number.`);
    });
  }
}

/** The one of several arrays that is meant. */
export function choose(candidates: readonly Variable[], name: string | undefined): Variable {
  if (candidates.length === 0) damaged('the C source has no array of bytes, or is cut short.');
  const chosen = candidates.filter((candidate) => name === undefined || candidate.name === name);
  if (chosen.length === 1) return chosen[0];
  const names = candidates.slice(0, 12).map((candidate) => candidate.name.slice(0, 60));
  const cause = name === undefined ? 'the file has several arrays' : `the file has no one array "${name}"`;
  const more = candidates.length > names.length ? ' and more' : '';
  throw new DotglassError(
    'bad-value',
    `${cause}. Choose with "array" (--array) from ${names.join(', ')}${more}.`,
  );
}
