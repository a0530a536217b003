import type { Bus } from '@dotglass/core';
import { wireCosts } from '@dotglass/core/driver';

/** A bus that takes everything at once, so that only the engine's own time is measured. */
export function idleBus(): Bus {
  const nothing = new Uint8Array(0);
  return {
    connect: async ({ wirings: [wiring] }) => ({
      wiring,
      costs: wireCosts(wiring),
      readable: false,
      physical: false,
    }),
    send: async () => nothing,
    close: async (): Promise<void> => {},
  };
}
