/**
 * What a user can do. An encoder gives `next` and `previous`, and its button `select`, or `back` when held.
 * Keys give the four directions too.
 */
export type Input = 'next' | 'previous' | 'up' | 'down' | 'left' | 'right' | 'select' | 'back';

/** Buttons, an encoder or a keyboard. */
export interface InputSource {
  /** Calls `listener` for each input, until the returned function is called. */
  listen(listener: (input: Input) => void): () => void;
}
