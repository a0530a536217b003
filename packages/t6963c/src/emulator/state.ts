/** The registers of a T6963C. */
export interface T6963cRegisters {
  address: number;
  textHome: number;
  textArea: number;
  graphicHome: number;
  graphicArea: number;
  offset: number;
  cursorX: number;
  cursorY: number;
  cursorLines: number;
  /** The low three bits of mode set: 0 OR, 1 XOR, 3 AND, 4 attributes. */
  mode: number;
  externalCharacters: boolean;
  text: boolean;
  graphics: boolean;
  cursor: boolean;
  blink: boolean;
  auto: 'off' | 'write' | 'read';
  /** Whether the last screen peek or copy was outside the graphic area. */
  error: boolean;
}

export const AFTER_RESET: Readonly<T6963cRegisters> = {
  address: 0,
  textHome: 0,
  textArea: 0,
  graphicHome: 0,
  graphicArea: 0,
  offset: 0,
  cursorX: 0,
  cursorY: 0,
  cursorLines: 1,
  mode: 0,
  externalCharacters: false,
  text: false,
  graphics: false,
  cursor: false,
  blink: false,
  auto: 'off',
  error: false,
};
