import type { CSource, Variable } from '../c/source.js';

/** The name of the `#define` that gives the width of one of Marlin's arrays, if this is one. */
export function marlinWidthName(array: string): string | undefined {
  if (/^custom_start_bmp\d*$/i.test(array)) return 'CUSTOM_BOOTSCREEN_BMPWIDTH';
  if (/^status_screen\d*_bmp$/i.test(array)) return 'STATUS_SCREENWIDTH';
  const part = /^status_([a-z]+)\w*_bmp$/i.exec(array)?.[1];
  return part && `STATUS_${part.toUpperCase()}_WIDTH`;
}

/** The frames of an animated boot screen, or none. Each is an array, or a structure of an array and its time. */
export function marlinFrames(source: CSource): { array: Variable; millis: number }[] {
  const list = source.named('custom_bootscreen_animation');
  const usual = source.number('CUSTOM_BOOTSCREEN_FRAME_TIME') || 100;
  const wordsOf = ({ body }: Variable): string[] => body.match(/\w+/g) ?? [];
  const variables = new Map(source.variables.map((variable) => [variable.name, variable]));
  const words = (list ? wordsOf(list) : []).flatMap((word) => {
    const frame = variables.get(word);
    return frame?.head.includes('boot_frame_t') ? wordsOf(frame).slice(0, 2) : [word];
  });
  return words.flatMap((word, index) => {
    const array = variables.get(word);
    return array ? [{ array, millis: source.number(words[index + 1] ?? '') || usual }] : [];
  });
}
