import { Bitmap } from '@dotglass/core';
import { expect } from 'vitest';
import { diffPictures } from '../diff.js';

declare module 'vitest' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars, @typescript-eslint/no-explicit-any
  interface Matchers<T = any> {
    /** Compares a bitmap with another, or with rows of `#` and `.`. */
    toShow(expected: Bitmap | string): void;
  }
}

expect.extend({
  toShow(actual: Bitmap, expected: Bitmap | string) {
    const diff = diffPictures(typeof expected === 'string' ? Bitmap.parse(expected) : expected, actual);
    return { pass: diff === undefined, message: (): string => diff ?? 'The pictures are equal.' };
  },
});
