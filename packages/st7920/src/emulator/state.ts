/** Where each memory starts in the emulator's `ram`. Each is made of words, high byte first. */
export const MEMORY = { gdram: 0, ddram: 2048, cgram: 2176, icon: 2304 } as const;

export const RAM_BYTES = 2336;

/** The registers of an ST7920. */
export interface St7920Registers {
  extended: boolean;
  graphics: boolean;
  on: boolean;
  cursor: boolean;
  blink: boolean;
  standby: boolean;
  increments: boolean;
  shiftsOnWrite: boolean;
  /** Dots by which each line of text has moved left. */
  lineShifts: number[];
  /** A bit for each line that is shown in reverse. */
  reversedLines: number;
  startRowEnabled: boolean;
  startRow: number;
  /** The memory that the address counter points into. */
  memory: keyof typeof MEMORY;
  /** The address counter, in words from the start of that memory. */
  address: number;
  /** The text address at which the cursor shows. */
  cursorAddress: number;
  /** The first of a graphic address's two commands, until the second comes. */
  pendingRow: number | undefined;
  lowByteNext: boolean;
  /** Whether the next read is the dummy that follows a new address. */
  dummyRead: boolean;
  /** The NHD-12864EZ's own. */
  asleep: boolean;
  twoPages: boolean;
  shownPage: number;
  writtenPage: number;
}

export function afterReset(): St7920Registers {
  return {
    extended: false,
    graphics: false,
    on: false,
    cursor: false,
    blink: false,
    standby: false,
    increments: true,
    shiftsOnWrite: false,
    lineShifts: [0, 0, 0, 0],
    reversedLines: 0,
    startRowEnabled: false,
    startRow: 0,
    memory: 'ddram',
    address: 0,
    cursorAddress: 0,
    pendingRow: undefined,
    lowByteNext: false,
    dummyRead: true,
    asleep: false,
    twoPages: false,
    shownPage: 0,
    writtenPage: 0,
  };
}
