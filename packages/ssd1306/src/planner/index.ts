import { Batch, type BusCosts, type DriverContext, PagePlanner } from '@dotglass/core/driver';
import { START_LINE } from '../commands.js';
import { firstColumn, type Ssd1306Profile } from '../profile.js';
import { type Area, Pointer } from './pointer.js';
import { type Cover, cover, sizeOf } from './windows.js';

/** Commands that address a run, address a window, and go back from windows to runs. */
const [RUN_COMMANDS, WINDOW_COMMANDS, RETURN_COMMANDS] = [3, 6, 5];

/** The common page planner drafts runs and moves of the start line. This sends them as runs or as windows, whichever costs less. */
export class Planner {
  private readonly pages: PagePlanner;
  private readonly pointer: Pointer;
  private readonly costs: BusCosts;
  private readonly hasWindows: boolean;
  private readonly draft = new Batch();
  private readonly trial = new Batch();
  /** The runs that are drafted and not sent, where the draft's own counters are, and the bytes of it that are in runs. */
  private readonly runs: Area[] = [];
  private page = 0;
  private column = 0;
  private drafted = 0;
  private output = this.trial;

  constructor(profile: Ssd1306Profile, context: DriverContext) {
    const { width, height } = profile;
    this.costs = context.costs;
    this.hasWindows = profile.controller !== 'sh1106';
    this.pointer = new Pointer(firstColumn(profile));
    this.pages = new PagePlanner(
      {
        width,
        height,
        wraps: false,
        columnWrites: (): number => 2,
        setColumn: (_, column): void => {
          this.endRun();
          this.column = column;
        },
        setPage: (_, page): void => {
          this.endRun();
          this.page = page;
        },
        setStartLine: (_, line): void => {
          // Before a move, only what is off the glass may change, and a window would take in more.
          this.endRun();
          this.write(this.output, { windows: [], runs: this.runs.splice(0) });
          this.output.command(START_LINE | line);
        },
      },
      context,
    );
  }

  reassert(batch: Batch): void {
    this.pointer.forget();
    if (this.hasWindows) this.pointer.enterPageMode(batch);
    this.send(batch, (pages, draft) => pages.reassert(draft));
  }

  /** Appends whatever `fill` has the page planner draft. */
  send(batch: Batch, fill: (pages: PagePlanner, draft: Batch) => void): void {
    this.output = batch;
    this.draft.clear();
    this.drafted = 0;
    fill(this.pages, this.draft);
    this.endRun();
    if (this.runs.length > 0) this.write(batch, this.cheapest(this.runs.splice(0)));
  }

  private endRun(): void {
    const { page, column } = this;
    const length = this.draft.writes - this.drafted;
    if (length === 0) return;
    this.runs.push({ left: column, right: column + length - 1, top: page, bottom: page });
    this.drafted += length;
    this.column += length;
  }

  private cheapest(runs: readonly Area[]): Cover {
    const plain = { windows: [], runs };
    if (!this.hasWindows) return plain;
    const switches = (2 * this.costs.switchMicros) / this.costs.writeMicros;
    const windowCost = WINDOW_COMMANDS + switches;
    const mixed = cover(runs, RUN_COMMANDS + switches, windowCost);
    const joined = cover(runs, windowCost, windowCost);
    const choices = [plain, mixed, { windows: [...joined.windows, ...joined.runs], runs: [] }];
    const micros = choices.map((choice) => this.microsOf(choice));
    return choices[micros.indexOf(Math.min(...micros))];
  }

  /** Staying in horizontal mode is charged the way back, so that small changes soon return to runs. */
  private microsOf(choice: Cover): number {
    const { trial, costs } = this;
    const pointer = this.pointer.clone();
    let bytes = 0;
    trial.data(0);
    trial.clear();
    this.address(trial, pointer, choice, (area) => {
      trial.data(0);
      bytes += sizeOf(area) - 1;
    });
    return trial.micros(costs) + (bytes + (pointer.isInWindow ? RETURN_COMMANDS : 0)) * costs.writeMicros;
  }

  private write(batch: Batch, choice: Cover): void {
    this.address(batch, this.pointer, choice, ({ left, right, top, bottom }) => {
      for (let page = top; page <= bottom; page++) {
        for (let column = left; column <= right; column++) batch.data(this.pages.peek(page, column));
      }
    });
  }

  private address(
    batch: Batch,
    pointer: Pointer,
    { windows, runs }: Cover,
    fill: (area: Area) => void,
  ): void {
    for (const window of windows) {
      pointer.toWindow(batch, window);
      fill(window);
    }
    for (const run of runs) {
      pointer.toRun(batch, run);
      fill(run);
    }
  }
}
