import type { Bus } from '@dotglass/core';
import { type BusCosts, wireCosts } from '@dotglass/core/driver';

/** A bus that takes everything at once, so that only the engine's own time is measured. */
export function idleBus(costs?: BusCosts, wiringIndex = 0): Bus {
  const nothing = new Uint8Array(0);
  return {
    async connect({ wirings }): ReturnType<Bus['connect']> {
      const wiring = wirings[wiringIndex];
      return { wiring, costs: costs ?? wireCosts(wiring), readable: false, physical: false };
    },
    send: async () => nothing,
    close: async (): Promise<void> => {},
  };
}
