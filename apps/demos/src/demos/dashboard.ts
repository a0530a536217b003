import { type AppContext, Arc, Circle, Group, Line, type Point, Polyline, Rect, Text } from '@dotglass/core';

/** An instrument panel of plain scene nodes. It only sets properties; the engine finds what to send. */
export default function dashboard({ display }: AppContext): void {
  const { scene, clock, width, height } = display;
  const radius = Math.min(24, height - 22, Math.floor(width / 5));
  const left = 2 * radius + 9;

  const tip = (degrees: number, length: number): Point => [
    Math.cos((degrees * Math.PI) / 180) * length,
    Math.sin((degrees * Math.PI) / 180) * length,
  ];
  const needle = new Line();
  const dial = new Group({ x: radius + 2, y: radius + 12 }, [
    new Arc({ radius, start: 150, end: 30 }),
    new Circle({ radius: 2, fill: true }),
    needle,
  ]);
  for (let degrees = 150; degrees <= 390; degrees += 40) {
    dial.add(new Polyline({ points: [tip(degrees, radius - 3), tip(degrees, radius)] }));
  }

  const uptime = new Text({ x: width - 2, y: 1, align: 'right', ink: 'clear' });
  const speed = new Text({ x: radius + 3, y: height - 8, align: 'center' });
  const heat = new Text({ x: width - 1, y: 12, align: 'right' });
  const load = new Rect({ x: left + 2, y: 24, height: 3, fill: true });
  const history = new Polyline({ x: left + 2, y: height - 3 });
  scene.add(
    new Rect({ width, height: 9, fill: true }),
    new Text({ x: 2, y: 1, text: 'PUMP 2', ink: 'clear' }),
    new Text({ x: left, y: 12, text: 'Oil' }),
    new Rect({ x: left, y: 22, width: width - left, height: 7, radius: 2 }),
    uptime,
    dial,
    speed,
    heat,
    load,
  );
  if (height >= 48)
    scene.add(new Rect({ x: left, y: 32, width: width - left, height: height - 32, radius: 2 }), history);

  const samples: number[] = [];
  let ticks = 0;
  const tick = (): void => {
    const seconds = ticks / 20;
    const level = 0.55 + 0.3 * Math.sin(seconds * 0.9) + 0.12 * Math.sin(seconds * 2.3);
    const [x2, y2] = tip(150 + level * 240, radius - 5);
    needle.set({ x2, y2 });
    load.width = level * (width - left - 4);
    speed.text = `${Math.round(level * 300) * 10} rpm`;
    heat.text = `${(61 + 4 * Math.sin(seconds / 5)).toFixed(1)} °C`;
    uptime.text = [seconds / 60, seconds % 60]
      .map((part) => String(Math.floor(part)).padStart(2, '0'))
      .join(':');
    if (ticks++ % 3 === 0) {
      if (samples.push(level) * 2 > width - left - 3) samples.shift();
      history.points = samples.map((sample, index): Point => [index * 2, -sample * (height - 37)]);
    }
    clock.after(50, tick);
  };
  tick();
}
