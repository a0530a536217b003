const [ISOLATED, FINAL, INITIAL, MEDIAL] = [0, 1, 2, 3];
const TATWEEL = '\u0640';
const JOINER = '\u200d';
const LAM = '\u0644';

/** The presentation forms of Persian and Urdu letters, and then of Arabic ones. */
const BLOCKS = [
  [0xfb50, 0xfbb1],
  [0xfbfc, 0xfbff],
  [0xfe80, 0xfefc],
];

let table: Map<string, string[]> | undefined;

/** Each letter's forms, from the runtime's own Unicode data, which lists them as isolated, final, initial, medial. */
function forms(): Map<string, string[]> {
  if (table) return table;
  table = new Map();
  for (const [first, last] of BLOCKS) {
    for (let code = first; code <= last; code++) {
      const form = String.fromCharCode(code);
      const letter = form.normalize('NFKC');
      table.set(letter, [...(table.get(letter) ?? []), form]);
    }
  }
  return table;
}

/** Arabic script with each letter in the form that its neighbours call for, where `has` says that a font has it. */
export function joined(text: string, has: (character: string) => boolean): string {
  const letters = text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  const countAt = (at: number): number => {
    const letter = letters[at]?.[0];
    return letter === TATWEEL || letter === JOINER ? 4 : (forms().get(letter)?.length ?? 0);
  };
  let result = '';
  for (let at = 0; at < letters.length; at++) {
    const [letter, marks] = [letters[at][0], letters[at].slice(1)];
    const joinsBefore = countAt(at - 1) === 4 && countAt(at) >= 2;
    const joinsAfter = countAt(at) === 4 && countAt(at + 1) >= 2;
    const next = letters[at + 1] ?? '';
    const ligature =
      letter === LAM && next ? forms().get(LAM + next[0])?.[joinsBefore ? FINAL : ISOLATED] : undefined;
    if (ligature && has(ligature)) {
      result += ligature + marks + next.slice(1);
      at++;
      continue;
    }
    const [alone, leading] = joinsBefore ? [FINAL, MEDIAL] : [ISOLATED, INITIAL];
    const form = forms().get(letter)?.[joinsAfter ? leading : alone];
    result += (form && has(form) ? form : letter) + marks;
  }
  return result;
}
