/** The kinds of failure that a program may want to tell apart. */
export type ErrorCode =
  | 'bad-value'
  | 'bad-file'
  | 'limit'
  | 'unsupported'
  | 'closed'
  | 'bus'
  | 'timeout'
  | 'no-device'
  | 'no-permission'
  | 'in-use';

/** Every error that dotglass raises on purpose. The message names the cause. */
export class DotglassError extends Error {
  override readonly name: string = 'DotglassError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
