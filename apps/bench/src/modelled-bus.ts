import type { Bitmap, Bus } from '@dotglass/core';
import type { Batch } from '@dotglass/core/driver';
import type { VirtualPanel } from '@dotglass/simulator';
import type { Hookup } from './hookups.js';

/** An emulated panel that tells its display what a real one on this hookup would. */
export function asHookedUp(
  panel: VirtualPanel,
  { costs, polls }: Hookup,
  send = (batch: Batch): Promise<Uint8Array> => panel.send(batch),
): Bus {
  return {
    connect: async (module) => ({ ...(await panel.connect(module)), costs, readable: polls, physical: true }),
    send,
    close: () => panel.close(),
  };
}

/** Throws unless the panel shows the frame. */
export function prove(panel: VirtualPanel, frames: readonly Bitmap[], index: number): void {
  if (panel.glass().equals(frames[index])) return;
  const { id } = panel.chip.module;
  throw new Error(`frame ${index + 1} is wrong on the emulated ${id}, so its writes cannot be counted.`);
}
