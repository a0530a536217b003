import type { AppContext } from '@dotglass/core';
import { every, Log, Ui } from '@dotglass/widgets';

/** A made-up machine's log. Each new line moves the chip's origin, and little more. Turn back to read older lines. */
export default function log({ display, input }: AppContext): void {
  const view = new Log();
  new Ui(display, { input }).show(view);

  const events = [
    (step: number): string => `pump ${1 + (step % 3)} started`,
    (step: number): string => `flow ${(12 + 3 * Math.sin(step)).toFixed(1)} l/min`,
    (step: number): string => `tank at ${40 + ((step * 7) % 55)}%`,
    (step: number): string => `valve ${'ABCD'[step % 4]} ${step % 3 ? 'open' : 'shut'}`,
    (step: number): string => `oil ${(61 + 4 * Math.cos(step)).toFixed(1)} °C`,
  ];
  let step = 0;
  every(display.clock, 250, () => {
    step++;
    view.append(
      `${String(step).padStart(4, '0')} ${events[(step * step + (step >> 2)) % events.length](step)}`,
    );
  });
}
