import type { MemoryMap } from '../profile.js';
import type { Registers } from '../registers.js';

/** Addresses from `start` up to `end`. */
export type Range = readonly [start: number, end: number];

/** The parts of RAM that decide what the glass shows. */
export function shownRanges(registers: Registers, map: MemoryMap, ram: Uint8Array): Range[] {
  const { stride, textRows, screenBytes, glyphStart } = map;
  const rowsAt = (home: number, area: number, count: number): Range[] =>
    Array.from({ length: count }, (_, row) => [home + row * area, home + row * area + stride]);
  const graphicRows = registers.combine === 'attribute' ? textRows : screenBytes / stride;
  const graphics = rowsAt(registers.graphicHome, registers.graphicArea, registers.graphics ? graphicRows : 0);
  const text = rowsAt(registers.textHome, registers.textArea, registers.text ? textRows : 0);
  const codes = new Set(text.flatMap(([start, end]) => [...ram.subarray(start, end)]));
  const glyphs = [...codes]
    .filter((code) => registers.externalGlyphs || code >= 0x80)
    .map((code): Range => [glyphStart + 8 * code, glyphStart + 8 * code + 8]);
  return [...graphics, ...text, ...glyphs];
}
