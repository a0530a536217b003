import type { BusCosts } from '../batch.js';
import { isSerial, type SerialWiring, type Wiring } from './wiring.js';

/** What the host adds to the datasheet's times. */
export interface HostCosts {
  /** One change of the GPIO lines. */
  readonly lineMicros: number;
  /** Starting one SPI transfer. Leave it out where GPIO lines make the serial clock. */
  readonly transferMicros?: number;
  /** Whether the status is read before each byte. */
  readonly polls?: boolean;
  /** Turning the data lines round, either way. Default: `lineMicros`. */
  readonly turnMicros?: number;
  /** Reading the data lines. Default: `lineMicros`. */
  readonly sampleMicros?: number;
}

/** The fastest clock at which a serial chip keeps up with an unbroken stream of bytes. */
export function clockPeriodNanos({ timing, sync }: SerialWiring): number {
  const half = Math.max(timing.pulseNanos, timing.restNanos, timing.dataSetupNanos, timing.dataHoldNanos);
  return Math.max(1, timing.cycleNanos, 2 * half, (timing.busyMicros * 1000) / (sync ? 16 : 8));
}

/** What a wiring charges for a write, a switch and a change of chip. With no host, that is the datasheet's limit. */
export function wireCosts(
  wiring: Wiring,
  { lineMicros, transferMicros, polls, turnMicros = lineMicros, sampleMicros = lineMicros }: HostCosts = {
    lineMicros: 0,
  },
): BusCosts {
  if (isSerial(wiring)) {
    const { timing } = wiring;
    const byteMicros =
      8 * (clockPeriodNanos(wiring) / 1000 + (transferMicros === undefined ? 2 * lineMicros : 0));
    const restart = transferMicros ?? 0;
    if (wiring.sync) {
      const pause = timing.syncMicros > 0 ? timing.syncMicros + restart : 0;
      return { writeMicros: 2 * byteMicros, switchMicros: byteMicros + pause, selectMicros: 0 };
    }
    return { writeMicros: byteMicros, switchMicros: lineMicros + restart, selectMicros: 0 };
  }
  const { timing } = wiring;
  const strobeMicros = Math.max(timing.pulseNanos, timing.dataSetupNanos) / 1000 + 2 * lineMicros;
  const cycleMicros = Math.max(timing.cycleNanos / 1000, strobeMicros + timing.restNanos / 1000);
  const nibbles = 8 / wiring.bits;
  // The last status read comes after the busy time. The lines turn twice, and the control lines change for the read and back.
  const pollMicros = polls ? nibbles * (cycleMicros + sampleMicros) + 2 * turnMicros + 2 * lineMicros : 0;
  const writeMicros =
    (nibbles - 1) * cycleMicros + Math.max(cycleMicros, strobeMicros + timing.busyMicros) + pollMicros;
  // Control lines change while the chip is still busy, which usually hides the time.
  const changeMicros = Math.max(0, lineMicros + timing.addressSetupNanos / 1000 - timing.busyMicros);
  return { writeMicros, switchMicros: changeMicros, selectMicros: changeMicros };
}
