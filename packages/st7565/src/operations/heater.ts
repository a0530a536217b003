import { check, type Clock, DotglassError, systemClock } from '@dotglass/core';

/** A temperature, alone or with how old it already is. */
export type Temperature = number | { readonly celsius: number; readonly ageMillis: number };

/** How to run a {@link Heater}. */
export interface HeaterOptions {
  /** Switches the heater's 12 V, as `openSwitch` of @dotglass/linux does. */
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
  /** Hears when readings begin to fail or go stale. Default: `console.error`. */
  readonly onError?: (error: unknown) => void;
}

/** Broken sensors give values such as -127, and those must not turn the heat on. */
const checkCelsius = check.number(-100, 200);

/** A thermostat for the NHD-C12864A1Z's heater. It keeps the program alive until it is closed, so that it is never left on unwatched. */
export class Heater {
  private readonly settings: Required<HeaterOptions>;
  private heating = false;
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
    this.switchTo(false);
    this.expectWithin(this.settings.staleMillis);
    void this.poll();
  }

  /** Whether the heater is on. */
  get on(): boolean {
    return this.heating;
  }

  /** Turns the heater off, for good. */
  close(): void {
    this.closed = true;
    this.cancelReading();
    this.cancelWatchdog();
    this.switchTo(false);
  }

  private async poll(): Promise<void> {
    const { read, clock, intervalMillis, staleMillis, onBelowCelsius, offAboveCelsius } = this.settings;
    // The next reading does not wait for this one, which may never come.
    this.cancelReading = clock.after(intervalMillis, () => void this.poll());
    const asked = clock.now();
    try {
      const reading = await read();
      if (this.closed) return;
      const { celsius, ageMillis } =
        typeof reading === 'object' ? reading : { celsius: reading, ageMillis: 0 };
      checkCelsius(celsius, "The heater's temperature");
      const freshFor =
        staleMillis - check.number(0)(ageMillis, "The temperature's age") - (clock.now() - asked);
      if (freshFor <= 0) throw stale();
      this.switchTo(this.heating ? celsius <= offAboveCelsius : celsius < onBelowCelsius);
      this.failing = false;
      this.expectWithin(freshFor);
    } catch (error) {
      if (!this.closed) this.fail(error);
    }
  }

  private expectWithin(millis: number): void {
    this.cancelWatchdog();
    this.cancelWatchdog = this.settings.clock.after(millis, () => this.fail(stale()));
  }

  private fail(error: unknown): void {
    const isNews = !this.failing;
    this.failing = true;
    try {
      this.switchTo(false);
    } catch (worse) {
      this.settings.onError(worse);
    }
    if (isNews) this.settings.onError(error);
  }

  private switchTo(on: boolean): void {
    this.settings.power.set(on);
    this.heating = on;
  }
}

function stale(): DotglassError {
  return new DotglassError(
    'timeout',
    'The temperature is stale, so the heater is off until a fresh reading comes.',
  );
}
