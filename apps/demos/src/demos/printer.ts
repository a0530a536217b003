import type { AppContext } from '@dotglass/core';
import {
  Column,
  every,
  Grid,
  icons,
  Label,
  Marquee,
  Menu,
  Pages,
  ProgressBar,
  Row,
  Ui,
} from '@dotglass/widgets';

/** A 3D printer's status screen, with a simulated print. Press the button for the menu. */
export default function printer({ display, input }: AppContext): void {
  const ui = new Ui(display, { input, onSelect: (): void => void (pages.page = 1) });
  const nozzleTarget = { label: 'Nozzle', value: 210, max: 280, step: 5, unit: '°C' };
  const bedTarget = { label: 'Bed', value: 60, max: 110, step: 5, unit: '°C' };
  const fanSpeed = { label: 'Fan', value: 80, step: 10, unit: '%' };
  const feedRate = { label: 'Speed', value: 100, min: 10, max: 300, step: 10, unit: '%' };
  const paused = { label: 'Paused', checked: false };
  const job = { file: 'bracket_v2_reinforced.gcode', done: 37, nozzle: 196, bed: 57 };

  const [nozzle, bed, fan, left] = [icons.nozzle, icons.bed, icons.fan, icons.clock].map(
    (icon) => new Label({ icon }),
  );
  const file = new Marquee({ text: job.file, grow: 1 });
  const state = new Label({ inverse: true, visible: display.height > 32 });
  const progress = new ProgressBar();
  const status = new Column({ justify: 'between' }, [
    state,
    new Grid({ columns: display.width < 100 ? 1 : 2, gap: display.height > 32 ? 3 : 0 }, [
      nozzle,
      fan,
      bed,
      left,
    ]),
    new Row({ gap: 4, visible: display.height > 32 }, [new Label({ icon: icons.file }), file]),
    progress,
  ]);

  const print = (name: string): void => {
    Object.assign(job, { file: (file.text = name), done: 0 });
    paused.checked = false;
    pages.page = 0;
  };
  const stop = async (): Promise<void> => {
    if ((await ui.ask({ text: 'Stop this print?', buttons: ['No', 'Yes'] })) !== 'Yes') return;
    job.done = 100;
    pages.page = 0;
  };
  const files = ['bracket', 'gear_24t', 'hinge', 'knob', 'spacer', 'vase'].map((name) => `${name}.gcode`);
  const menu = new Menu({
    title: 'Printer',
    onClose: (): void => void (pages.page = 0),
    items: [
      paused,
      { label: 'Stop print', onSelect: (): void => void stop() },
      { label: 'Tune', items: [nozzleTarget, bedTarget, fanSpeed, feedRate] },
      { label: 'Print a file', items: files.map((label) => ({ label, onSelect: (): void => print(label) })) },
      {
        label: 'Filament',
        options: ['PLA', 'PETG', 'ABS'],
        selected: 0,
        onChange: (index): void => void (nozzleTarget.value = [210, 235, 250][index]),
      },
    ],
  });
  const pages = new Pages({ transition: 'roll' }, [status, menu]);

  const update = (): void => {
    const printing = job.done < 100 && !paused.checked;
    if (printing) job.done = Math.min(100, job.done + feedRate.value / 400);
    job.nozzle += (nozzleTarget.value - job.nozzle) / 8;
    job.bed += (bedTarget.value - job.bed) / 20;
    const seconds = Math.round(((100 - job.done) * 200) / feedRate.value);
    state.set(
      printing
        ? { text: 'Printing', icon: icons.play }
        : job.done < 100
          ? { text: 'Paused', icon: icons.pause }
          : { text: 'Ready', icon: icons.check },
    );
    nozzle.text = `${Math.round(job.nozzle)}/${nozzleTarget.value}°`;
    bed.text = `${String(Math.round(job.bed)).padStart(3)}/${bedTarget.value}°`;
    fan.text = `${fanSpeed.value}%`;
    left.text = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
    progress.set({ value: job.done, text: `${Math.floor(job.done)}%` });
  };
  update();
  every(display.clock, 500, update);
  ui.show(pages);
}
