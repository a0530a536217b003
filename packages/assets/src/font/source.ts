import { DotglassError, type Font } from '@dotglass/core';

/** A font from a file, with what the file says about it. */
export interface LoadedFont extends Font {
  readonly name: string;
  /** The copyright or licence line, if the file has one. */
  readonly notice: string;
  /** The encoding that the codes were mapped from. With `'font-specific'` they are used as they are. */
  readonly encoding: string;
}

/** The largest glyph, and the furthest that it may be from the pen, in dots. */
const GLYPH_SIDE = 1024;

/** Refuses a measure before anything is allocated for it. `where` gives the line or offset. */
export function checkMeasures(where: string, ...measures: number[]): void {
  if (measures.every((measure) => Math.abs(measure) <= GLYPH_SIDE)) return;
  throw new DotglassError('limit', `${where}: a glyph passes the limit of ${GLYPH_SIDE} dots a side.`);
}
