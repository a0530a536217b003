/** The kinds of step in a batch. Take a step apart with {@link stepKind} and {@link stepValue}. */
export const Step = {
  command: 0,
  data: 1,
  /** The value is a mask of chips, bit 0 leftmost. */
  select: 2,
  /** The value is in microseconds. */
  wait: 3,
  reset: 4,
  readStatus: 5,
  readData: 6,
} as const;

export const LARGEST_STEP_VALUE = 0xffffff;

/** Which of {@link Step} a step is. */
export function stepKind(step: number): number {
  return step >>> 24;
}

/** A step's byte, mask or time. */
export function stepValue(step: number): number {
  return step & LARGEST_STEP_VALUE;
}

/** Whether a step is a command or a data byte. */
export function isWrite(step: number): boolean {
  return stepKind(step) <= Step.data;
}

/** Puts a step together, for `Batch.copy`. */
export function makeStep(kind: number, value: number): number {
  return (kind << 24) | value;
}
