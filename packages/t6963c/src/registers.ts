import type { Batch } from '@dotglass/core/driver';
import * as command from './commands.js';
import type { MemoryMap } from './profile.js';

/** How text combines with graphics, as the low bits of mode set. */
export const COMBINE = { or: 0, xor: 1, and: 3, attribute: 4 } as const;

/** What the chip's registers should hold. Change the fields, then `send` says what differs. */
export class Registers {
  visible = false;
  text = false;
  graphics = true;
  cursor = false;
  blink = false;
  combine: keyof typeof COMBINE = 'or';
  /** Whether all 256 codes come from RAM, and none from the ROM. */
  externalGlyphs = false;
  cursorLines = 1;
  /** The cursor's column, with its row in the high byte. */
  cursorPointer = 0;
  graphicHome = 0;
  graphicArea: number;
  textHome: number;
  textArea: number;
  /** The last value sent with each opcode, or -1. */
  private readonly sent = new Int32Array(256).fill(-1);

  /** @param polled Whether the status is read before each byte. */
  constructor(
    private readonly map: MemoryMap,
    private readonly polled: boolean,
  ) {
    this.textHome = map.textStart;
    this.textArea = this.graphicArea = map.stride;
  }

  forget(): void {
    this.sent.fill(-1);
  }

  /**
   * Sends the registers that differ from what the chip was last told. The display mode, which reveals the rest,
   * is last. Those of a layer that is off wait until it is needed, unless `which` says otherwise.
   */
  send(batch: Batch, which: 'needed' | 'all' = 'needed'): void {
    if (this.graphics || which === 'all') {
      this.word(batch, command.SET_GRAPHIC_HOME, this.graphicHome);
      this.word(batch, command.SET_GRAPHIC_AREA, this.graphicArea);
    }
    if (this.text || which === 'all') {
      this.word(batch, command.SET_TEXT_HOME, this.textHome);
      this.word(batch, command.SET_TEXT_AREA, this.textArea);
      this.word(batch, command.SET_OFFSET_REGISTER, this.map.glyphStart >> 11);
    }
    if (this.cursor || which === 'all') {
      this.word(batch, command.SET_CURSOR_POINTER, this.cursorPointer);
      this.bits(batch, command.CURSOR_PATTERN, this.cursorLines - 1);
    }
    this.bits(batch, command.MODE_SET, COMBINE[this.combine] | (this.externalGlyphs ? 8 : 0));
    const layers = (this.graphics ? 8 : 0) | (this.text ? 4 : 0) | (this.cursor ? 2 + Number(this.blink) : 0);
    this.bits(batch, command.DISPLAY_MODE, this.visible ? layers : 0);
  }

  private word(batch: Batch, opcode: number, value: number): void {
    if (this.sent[opcode] === value) return;
    this.sent[opcode] = value;
    command.sendWord(batch, opcode, value);
    // With no status read, the byte after such a command may be lost. This one can be spared: only the last two operands count.
    if (!this.polled) batch.data(0);
  }

  private bits(batch: Batch, opcode: number, value: number): void {
    if (this.sent[opcode] === value) return;
    this.sent[opcode] = value;
    batch.command(opcode | value);
  }
}
