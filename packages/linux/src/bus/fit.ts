import { DotglassError, type Module } from '@dotglass/core';
import { dataLines, Line, protocolOf, type Wiring } from '@dotglass/core/driver';
import type { Hookup } from './hookup.js';

/** The error for pins that fit none of a module's wirings. */
export function misfit({ part, wirings }: Module): DotglassError {
  const needs = wirings.map((wiring) => {
    const protocol = protocolOf(wiring);
    return (
      protocol.needs?.(wiring) ??
      `the pins ${protocol
        .signals(wiring)
        .map(({ name }) => `"${name}"`)
        .join(', ')}`
    );
  });
  return new DotglassError(
    'bad-value',
    `These pins do not fit the ${part}. It needs ${needs.join(', or ')}.`,
  );
}

/** The one of a module's wirings that a hookup provides. */
export function wiringFor(module: Module, { protocol, pins, device, address }: Hookup): Wiring {
  const wired = pins.reduce((all, { signal }) => all | signal, device ? 1 : 0);
  const wiring = module.wirings.find(
    (each) => each.protocol === protocol && dataLines(each) === (wired & Line.data),
  );
  if (!wiring) throw misfit(module);
  const isSelect = (bit: number): boolean => (bit & (0b111 * Line.select)) !== 0;
  const needed = protocolOf(wiring)
    .signals(wiring)
    .filter(({ bit }) => isSelect(bit)).length;
  if (needed > 1 && pins.filter(({ signal }) => isSelect(signal)).length !== needed)
    throw new DotglassError(
      'bad-value',
      `The ${module.part} needs ${needed} "cs" pins, in the order CS1, CS2, ...`,
    );
  return address === undefined ? wiring : ({ ...wiring, address } as Wiring);
}
