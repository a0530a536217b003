import { check, type Clock, DotglassError, systemClock } from '@dotglass/core';
import { HeaterPower } from './heater-power.js';

/** A temperature, alone or with how old it already is. */
export type Temperature = number | { readonly celsius: number; readonly ageMillis: number };

/** How to run a {@link Heater}. */
export interface HeaterOptions {
  /** Switches the heater's 12 V, as `openSwitch` of @dotglass/linux does. It may return a promise. */
  readonly power: { set(on: boolean): void };
  /** Your sensor. */
  readonly read: () => Temperature | Promise<Temperature>;
  /** The datasheet demands heat below -20, so this may only be higher. Default: -20. */
  readonly onBelowCelsius?: number;
  /** Default: 5 above `onBelowCelsius`. */
  readonly offAboveCelsius?: number;
  /** Time between readings. Default: 1000. */
  readonly intervalMillis?: number;
  /** With no reading newer than this, the heater goes off. Default: five intervals. */
  readonly staleMillis?: number;
  /** Default: the real time. */
  readonly clock?: Clock;
  /** Hears when readings begin to fail or go stale, and when the switch begins to fail. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

/** Broken sensors give values such as -127, and those must not turn the heat on. */
const checkCelsius = check.number(-100, 200);

/** A thermostat for the NHD-C12864A1Z's heater. It keeps the program alive until it is closed, so that it is never left on unwatched. */
export class Heater {
  private readonly settings: Required<HeaterOptions>;
  private readonly power: HeaterPower;
  /** When the newest reading so far was asked for, and when the newest temperature was measured. */
  private newestAsked = -Infinity;
  private newestMeasured = -Infinity;
  private failing = false;
  private closed = false;
  private cancelReading = (): void => {};
  private cancelWatchdog = (): void => {};

  constructor(options: HeaterOptions) {
    const { onBelowCelsius = -20, intervalMillis = 1000 } = options;
    this.settings = check.record<Required<HeaterOptions>>(
      {
        power: check.that(
          'an object with a "set" method',
          (value) => typeof (value as HeaterOptions['power'] | undefined)?.set === 'function',
        ),
        read: check.callback,
        onBelowCelsius: check.number(-20, 25),
        offAboveCelsius: check.number(onBelowCelsius + 0.5, 40),
        intervalMillis: check.number(1),
        staleMillis: check.number(intervalMillis + 1),
        clock: (value) => value as Clock,
        onError: check.callback,
      },
      {
        onBelowCelsius,
        offAboveCelsius: onBelowCelsius + 5,
        intervalMillis,
        staleMillis: 5 * intervalMillis,
        clock: systemClock,
        onError: (error) => console.error(error),
      },
    )(options, 'Heater');
    const { power, clock } = this.settings;
    this.power = new HeaterPower(power, clock, intervalMillis, (error) => this.report(error));
    this.power.set(false);
    this.expectWithin(this.settings.staleMillis);
    void this.poll();
  }

  /** Whether the heater may be on. That holds until the switch has taken an "off". */
  get on(): boolean {
    return this.power.mayBeOn;
  }

  /** Turns the heater off, for good. */
  close(): void {
    this.closed = true;
    this.cancelReading();
    this.cancelWatchdog();
    this.power.set(false);
  }

  private async poll(): Promise<void> {
    const { read, clock, intervalMillis } = this.settings;
    // The next reading does not wait for this one, which may never come.
    this.cancelReading = clock.after(intervalMillis, () => void this.poll());
    const asked = clock.now();
    try {
      const reading = await read();
      if (this.isNewest(asked)) this.follow(reading, asked);
    } catch (error) {
      if (this.isNewest(asked)) this.fail(error);
    }
  }

  /** Answers may overtake each other, and an old one must not undo a newer one. */
  private isNewest(asked: number): boolean {
    this.newestAsked = Math.max(this.newestAsked, asked);
    return !this.closed && asked === this.newestAsked;
  }

  private follow(reading: Temperature, asked: number): void {
    const { clock, staleMillis, onBelowCelsius, offAboveCelsius } = this.settings;
    const { celsius, ageMillis } = typeof reading === 'object' ? reading : { celsius: reading, ageMillis: 0 };
    checkCelsius(celsius, "The heater's temperature");
    const measured = asked - check.number(0)(ageMillis, "The temperature's age");
    const freshFor = measured + staleMillis - clock.now();
    if (freshFor <= 0) throw stale();
    const isCold = this.power.wanted ? celsius <= offAboveCelsius : celsius < onBelowCelsius;
    if (isCold && measured < this.newestMeasured) return;
    this.newestMeasured = Math.max(this.newestMeasured, measured);
    this.power.set(isCold);
    this.failing = false;
    this.expectWithin(freshFor);
  }

  private expectWithin(millis: number): void {
    this.cancelWatchdog();
    this.cancelWatchdog = this.settings.clock.after(millis, () => this.fail(stale()));
  }

  private fail(error: unknown): void {
    const isNews = !this.failing;
    this.failing = true;
    this.power.set(false);
    if (isNews) this.report(error);
  }

  private report(error: unknown): void {
    const tell = async (): Promise<void> => this.settings.onError(error);
    tell().catch((worse: unknown) => console.error(worse));
  }
}

function stale(): DotglassError {
  return new DotglassError(
    'timeout',
    'The temperature is stale, so the heater is off until a fresh reading comes.',
  );
}
