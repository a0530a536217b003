import dashboard from './demos/dashboard.js';
import type { Stage } from './stage.js';

export type { Stage };

/** Every demo, by name. */
export const demos: ReadonlyMap<string, (stage: Stage) => void> = new Map(Object.entries({ dashboard }));
