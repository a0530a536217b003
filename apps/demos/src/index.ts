import dashboard from './demos/dashboard.js';
import game from './demos/game.js';
import log from './demos/log.js';
import monitor from './demos/monitor.js';
import printer from './demos/printer.js';
import thermostat from './demos/thermostat.js';
import type { Stage } from './stage.js';

export { FRAME_MILLIS, rehearse } from './rehearse.js';
export type { Machine, Stage } from './stage.js';

/** Every demo, by name. */
export const demos: ReadonlyMap<string, (stage: Stage) => void> = new Map(
  Object.entries({ dashboard, printer, thermostat, monitor, log, game }),
);
