import type { AppContext } from '@dotglass/core';
import {
  BarChart,
  Column,
  every,
  Gauge,
  icons,
  Label,
  LineChart,
  ProgressBar,
  Row,
  tinyFont,
  Ui,
} from '@dotglass/widgets';

/** A reading of the computer that a demo runs on. */
export interface Machine {
  readonly name: string;
  /** How busy each core has been since the last reading, from 0 to 1. */
  readonly cores: readonly number[];
  readonly usedBytes: number;
  readonly totalBytes: number;
  readonly uptimeSeconds: number;
}

/** Returns a function that reads this computer, where there is one to read. Its first reading covers the time since start-up. */
export function machineReader(): (() => Machine) | undefined {
  const os = globalThis.process?.getBuiltinModule?.('node:os');
  if (!os) return undefined;
  const { cpus, freemem, hostname, totalmem, uptime } = os;
  let before: { busy: number; all: number }[] = [];
  return () => {
    const now = cpus().map(({ times: { user, nice, sys, irq, idle } }) => ({
      busy: user + nice + sys + irq,
      all: user + nice + sys + irq + idle,
    }));
    const cores = now.map(
      ({ busy, all }, core) => (busy - (before[core]?.busy ?? 0)) / (all - (before[core]?.all ?? 0) || 1),
    );
    before = now;
    return {
      name: hostname(),
      cores,
      usedBytes: totalmem() - freemem(),
      totalBytes: totalmem(),
      uptimeSeconds: uptime(),
    };
  };
}

/** The load, memory and uptime of the computer that it runs on. */
export default function monitor({
  display,
  input,
  readMachine = machineReader(),
}: AppContext & { readMachine?: () => Machine }): void {
  const ui = new Ui(display, { input });
  if (!readMachine)
    return ui.show(
      new Label({
        text: 'This computer cannot be read from here. Run the demo in Node.',
        wrap: true,
        align: 'center',
      }),
    );

  const tall = display.height > 32;
  const name = new Label({ inverse: true, icon: icons.chip, grow: 1 });
  const uptime = new Label({ inverse: true });
  const load = new Gauge({ width: display.height >= 128 ? 90 : 41 });
  const history = new LineChart({ min: 0, max: 100, labels: false });
  const cores = new BarChart({
    min: 0,
    max: 1,
    labels: false,
    grow: 0,
    height: Math.floor(display.height / 5),
    visible: tall,
  });
  const memory = new ProgressBar({ grow: 1 });
  const used = new Label({ font: tinyFont });
  ui.show(
    new Column({ gap: 2 }, [
      new Row({ visible: tall }, [name, uptime]),
      new Row({ gap: 3, grow: 1 }, [load, new Column({ gap: 2, grow: 1 }, [history, cores])]),
      new Row({ gap: 3 }, [used, memory]),
    ]),
  );

  const update = (): void => {
    const machine = readMachine();
    const percent = (100 * machine.cores.reduce((sum, core) => sum + core, 0)) / (machine.cores.length || 1);
    const [hours, gibibytes] = [
      machine.uptimeSeconds / 3600,
      (bytes: number): string => (bytes / 2 ** 30).toFixed(1),
    ];
    name.text = machine.name;
    uptime.text =
      hours < 48
        ? `${Math.floor(hours)}h${String(Math.floor(hours * 60) % 60).padStart(2, '0')}`
        : `${Math.floor(hours / 24)}d`;
    load.set({ value: percent, text: `${Math.round(percent)}%` });
    history.push(percent);
    cores.set({ values: machine.cores });
    memory.set({ value: machine.usedBytes, max: machine.totalBytes });
    used.text = `RAM ${gibibytes(machine.usedBytes)}/${gibibytes(machine.totalBytes)}G`;
  };
  update();
  every(display.clock, 500, update);
}
