import { bridgeCosts } from '@dotglass/bridge';
import type { Module } from '@dotglass/core';
import { type BusCosts, protocolOf, wireCosts, type Wiring } from '@dotglass/core/driver';

/** What the host is assumed to add to the datasheets' times. */
export const HOST = { lineMicros: 1, transferMicros: 20, roundTripMicros: 2000 } as const;

/** One of a module's wirings, as it can be hooked up to a board. */
export interface Hookup {
  readonly name: string;
  readonly wiring: Wiring;
  /** Whether the status is read before each byte. */
  readonly polls: boolean;
  /** What makes the clock and the strobes: GPIO lines, an SPI or I2C device, or the Arduino. */
  readonly through: 'lines' | 'device' | 'bridge';
  readonly costs: BusCosts;
}

function onBoard(wiring: Wiring): Hookup[] {
  const hookup = (suffix: string, polls: boolean, through: Hookup['through']): Hookup => {
    const host = { ...HOST, transferMicros: through === 'device' ? HOST.transferMicros : undefined, polls };
    return { name: wiring.name + suffix, wiring, polls, through, costs: wireCosts(wiring, host) };
  };
  const { readable, openDrain } = protocolOf(wiring);
  if (readable) return [hookup('', false, 'lines'), hookup(', polled', true, 'lines')];
  if (typeof wiring.protocol === 'object') return [hookup('', false, 'lines')];
  return [hookup('', false, 'device'), ...(openDrain ? [] : [hookup(' on GPIO', false, 'lines')])];
}

export function bridged(wiring: Wiring): Hookup {
  const polls = protocolOf(wiring).readable ?? false;
  return { name: `${wiring.name} by bridge`, wiring, polls, through: 'bridge', costs: bridgeCosts(wiring) };
}

/** Each wiring in its usual form, and then on GPIO lines or polled. Last comes the first wiring through the bridge. */
export function hookupsOf({ wirings }: Module): Hookup[] {
  const [usual] = wirings;
  return [...wirings.flatMap(onBoard), ...(typeof usual.protocol === 'object' ? [] : [bridged(usual)])];
}
