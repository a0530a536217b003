import type { AppContext } from '@dotglass/core';
import {
  Checkbox,
  Column,
  Digits,
  every,
  Icon,
  icons,
  LineChart,
  NumberField,
  RadioGroup,
  Row,
  Tabs,
  Ui,
} from '@dotglass/widgets';

/** A thermostat for a simulated room. */
export default function thermostat({ display, input }: AppContext): void {
  const reading = new Digits({ unit: '°C', grow: 1, scale: display.height >= 128 ? 3 : 1 });
  const flame = new Icon({ bitmap: icons.flame, scale: 2 });
  const target = new NumberField({ label: 'Target', value: 21.5, min: 5, max: 30, step: 0.5, unit: ' °C' });
  const history = new LineChart();
  const mode = new RadioGroup({ options: ['Comfort', 'Eco (-3 °C)', 'Off'] });
  const windowOpen = new Checkbox({ text: 'Window open' });

  new Ui(display, { input }).show(
    new Tabs({ transition: 'slide' }, [
      {
        title: 'Room',
        content: new Column({ gap: 1 }, [
          new Row({ grow: 1, padding: [0, display.width >> 4] }, [reading, flame]),
          target,
        ]),
      },
      { title: 'Trend', content: history },
      { title: 'Mode', content: new Column({ gap: 4 }, [mode, windowOpen]) },
    ]),
  );

  let [room, radiator, heating] = [19.4, 0, true];
  const update = (): void => {
    const wanted = [target.value, target.value - 3, -Infinity][mode.selected];
    heating = room < wanted + (heating ? 0.2 : -0.2);
    radiator += (Number(heating) - radiator) / 6;
    room += 0.12 * radiator - (room - 8) * (windowOpen.checked ? 0.015 : 0.004);
    reading.text = room.toFixed(1);
    flame.set({ bitmap: heating ? icons.flame : icons.check });
    history.push(room);
  };
  update();
  every(display.clock, 500, update);
}
