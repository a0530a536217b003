/** The sizes past which dotglass refuses, before it allocates anything. */
export const limits = {
  /** Distance of a coordinate from zero. */
  coordinate: 1e12,
  /** Width or height of a bitmap or an image. */
  bitmapSide: 16_384,
  /** Width times height of a bitmap or an image. */
  bitmapDots: 2 ** 24,
  /** Levels of groups within groups. */
  sceneDepth: 256,
  /** UTF-16 units in one text node. */
  textLength: 100_000,
  /** Size of an input file, after decompression. */
  fileBytes: 2 ** 26,
  /** Operations that wait for a display's bus. Flushes and changes of contrast share turns, and do not count. */
  queuedOperations: 10_000,
} as const;
