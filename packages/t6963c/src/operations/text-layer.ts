import { DotglassError } from '@dotglass/core';
import type { Batch } from '@dotglass/core/driver';
import type { Planner } from '../planner/index.js';
import type { Memory } from '../planner/memory.js';
import { shownRanges } from '../planner/shown.js';
import type { MemoryMap } from '../profile.js';
import type { Registers } from '../registers.js';

/** The text layer while the user has it. Codes fill the first half of the text's RAM, and attributes the second. */
export class TextLayer {
  /** Cells in a row of RAM. */
  columns: number;
  /** The first column that shows. */
  scroll = 0;
  /** The cursor's place in the text, which differs from its place on the glass by `scroll`. */
  cursor: { column: number; row: number } | undefined;
  private claimed = false;

  constructor(
    private readonly map: MemoryMap,
    private readonly memory: Memory,
    private readonly registers: Registers,
    private readonly planner: Planner,
  ) {
    this.columns = map.stride;
  }

  /** Where a cell's code or attribute is. */
  addressOf(what: 'code' | 'attribute', column: number, row: number): number {
    const { textStart, textRows } = this.map;
    return textStart + (what === 'attribute' ? this.columns * textRows : 0) + row * this.columns + column;
  }

  /** Throws unless RAM has room for so many screens of cells. */
  requireRoom(screens: number, columns = this.columns): void {
    const { textStart, glyphStart, textRows } = this.map;
    if (screens * columns * textRows <= glyphStart - textStart) return;
    throw new DotglassError(
      'limit',
      `${textRows} rows of ${columns} cells${screens > 1 ? ' with attributes' : ''} do not fit the ${glyphStart - textStart} bytes that the text has.`,
    );
  }

  /** Takes the layer from the tile cache if need be, runs `change` on the shadow, and sends the difference. */
  update(batch: Batch, change: () => void): void {
    const { map, memory, registers, planner } = this;
    if (!this.claimed) {
      this.claimed = true;
      planner.lend(batch);
      // Code 0 is the ROM's space.
      memory.wanted.fill(0, map.textStart);
      Object.assign(registers, { text: true, externalGlyphs: false });
    }
    const graphicsShowed = registers.graphics && registers.combine !== 'attribute';
    change();
    const { columns, scroll, cursor } = this;
    const attributes = registers.combine === 'attribute';
    registers.textHome = this.addressOf('code', scroll, 0);
    registers.textArea = columns;
    registers.graphicHome = attributes ? this.addressOf('attribute', scroll, 0) : planner.graphicHome;
    registers.graphicArea = attributes ? columns : map.stride;
    registers.cursor = cursor !== undefined && cursor.column >= scroll;
    if (cursor && registers.cursor) registers.cursorPointer = (cursor.row << 8) | (cursor.column - scroll);
    for (const [start, end] of memory.mayBeStale ? shownRanges(registers, map, memory.wanted) : [])
      memory.doubtStale(start, end);
    memory.sync(batch, map.glyphStart, map.end);
    memory.sync(batch, map.textStart, map.glyphStart);
    if (!graphicsShowed) memory.sync(batch, 0, map.textStart);
    registers.send(batch);
  }

  release(batch: Batch): void {
    if (!this.claimed) return;
    this.update(batch, () => {
      Object.assign(this, { columns: this.map.stride, scroll: 0, cursor: undefined });
      Object.assign(this.registers, { text: false, graphics: true, combine: 'or' });
    });
    this.claimed = false;
    this.planner.takeBack();
  }
}
