import { defaultFont, type Fonts } from '@dotglass/core';
import { largeFont } from './fonts/large.js';
import { tinyFont } from './fonts/tiny.js';

/** What all the widgets of an interface share. */
export interface Theme {
  readonly font: Fonts;
  /** For scales and other small print. */
  readonly smallFont: Fonts;
  /** For `Digits`. */
  readonly largeFont: Fonts;
  /** Of buttons, bars and dialogs. */
  readonly radius: number;
  /** Dots above the text in a row of a list or a form. */
  readonly rowPadding: number;
  /** Half the period of a text cursor's blink. */
  readonly blinkMillis: number;
  /** The length of a page transition. */
  readonly transitionMillis: number;
}

/** The theme that any field left out of a `Ui`'s own comes from. */
export const defaultTheme: Theme = {
  font: defaultFont,
  smallFont: [tinyFont, defaultFont],
  largeFont: [largeFont, defaultFont],
  radius: 2,
  rowPadding: 1,
  blinkMillis: 400,
  transitionMillis: 250,
};
