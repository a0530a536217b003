import type { Display } from '@dotglass/core';

/** What a demo is given. */
export interface Stage {
  readonly display: Display;
}
