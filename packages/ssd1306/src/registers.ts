import type { Batch } from '@dotglass/core/driver';
import * as command from './commands.js';
import type { Ssd1306Profile } from './profile.js';

/** The most operands of any command: those that set up scrolling. */
const MOST_OPERANDS = 7;

/** What the chip's registers should hold, and the commands that set them. */
export class Registers {
  inverse = false;
  allDots = false;
  contrast: number;

  constructor(private readonly profile: Ssd1306Profile) {
    this.contrast = profile.contrast;
  }

  /** Ends any command that is waiting for operands, and any mode in which the chip would not listen. */
  regain(batch: Batch): void {
    const { controller } = this.profile;
    if (controller === 'sh1106') return batch.command(command.NOP, command.END);
    batch.command(...new Array<number>(MOST_OPERANDS).fill(command.NOP));
    if (controller === 'ssd1309') batch.command(command.COMMAND_LOCK, 0x12);
    batch.command(command.DEACTIVATE_SCROLL);
  }

  /** Sets all but on/off and the addressing. */
  send(batch: Batch): void {
    const {
      controller,
      height,
      flipColumns,
      flipRows,
      alternateRows,
      chargePump,
      clock,
      precharge,
      deselectLevel,
    } = this.profile;
    batch.command(command.CLOCK, clock, command.PRECHARGE, precharge, command.DESELECT_LEVEL, deselectLevel);
    batch.command(
      command.MULTIPLEX_RATIO,
      height - 1,
      command.DISPLAY_OFFSET,
      0,
      command.COM_PINS,
      alternateRows ? 0x12 : 0x02,
    );
    batch.command(command.SEGMENT_REMAP | Number(flipColumns), command.COM_SCAN | (flipRows ? 8 : 0));
    batch.command(command.CONTRAST, this.contrast);
    this.sendModes(batch);
    if (controller === 'ssd1306')
      batch.command(command.FADE, 0, command.ZOOM, 0, command.CHARGE_PUMP, chargePump ? 0x14 : 0x10);
    if (controller === 'sh1106')
      batch.command(command.PUMP_VOLTAGE | 2, command.DC_DC, chargePump ? 0x8b : 0x8a);
  }

  sendModes(batch: Batch): void {
    batch.command(command.ENTIRE_DISPLAY | Number(this.allDots), command.INVERSE | Number(this.inverse));
  }
}
