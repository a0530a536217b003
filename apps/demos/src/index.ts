import dashboard from './demos/dashboard.js';
import game from './demos/game.js';
import log from './demos/log.js';
import monitor from './demos/monitor.js';
import player from './demos/player.js';
import printer from './demos/printer.js';
import settings from './demos/settings.js';
import thermostat from './demos/thermostat.js';
import wifi from './demos/wifi.js';
import type { Stage } from './stage.js';

export { FRAME_MILLIS, rehearse } from './rehearse.js';
export type { Machine, Stage } from './stage.js';

/** Every demo, by name. */
export const demos: ReadonlyMap<string, (stage: Stage) => void> = new Map(
  Object.entries({ dashboard, printer, thermostat, monitor, log, game, player, wifi, settings }),
);
