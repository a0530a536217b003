import type { Frame } from '../messages.js';
import { colour, element } from './element.js';

const BARS = 120;
const MOST_COMMANDS = 1500;

const count = (value: number): string => Math.round(value).toLocaleString('en');

/** The chart of writes, the totals, and the decoded commands of the frame that is held. */
export class TrafficView {
  private readonly canvas = element<HTMLCanvasElement>('chart');
  private recent: number[] = [];
  private frames = 0;
  private total = 0;
  private whole = 1;
  private last: Frame | undefined;

  constructor() {
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  /** @param whole The writes of a whole frame. */
  reset(whole: number): void {
    Object.assign(this, { whole, recent: [], frames: 0, total: 0, last: undefined });
    element('totals').textContent = 'Nothing sent yet.';
    this.draw();
  }

  add(frame: Frame): void {
    this.last = frame;
    this.recent = [...this.recent.slice(1 - BARS), frame.writes];
    this.total += frame.writes;
    const share = (100 * this.total) / (++this.frames * this.whole);
    element('totals').textContent =
      `Frame ${count(this.frames)}: ${count(frame.writes)} writes. So far ${count(this.total)}, which is ${share.toFixed(1)}% of sending whole frames.`;
    this.draw();
  }

  /** Lists the last frame's commands, or hides the list. */
  listCommands(shown: boolean): void {
    const list = element('commands');
    list.hidden = !shown;
    const commands = shown ? (this.last?.commands ?? []) : [];
    const row = (name: string, detail: string): HTMLElement => {
      const item = document.createElement('li');
      item.append(name, Object.assign(document.createElement('code'), { textContent: detail }));
      return item;
    };
    list.replaceChildren(
      ...commands
        .slice(0, MOST_COMMANDS)
        .map(({ name, bytes }) =>
          row(name, bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(' ')),
        ),
    );
    if (commands.length > MOST_COMMANDS)
      list.append(row(`and ${count(commands.length - MOST_COMMANDS)} more`, ''));
  }

  private draw(): void {
    const { canvas, whole } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = canvas.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const top = 20;
    context.fillStyle = colour('accent');
    this.recent.forEach((writes, index) => {
      const tall = Math.max(1, (writes / whole) * (height - top));
      context.fillRect((index * width) / BARS, height - tall, (0.75 * width) / BARS, tall);
    });
    context.fillStyle = context.strokeStyle = colour('soft');
    context.setLineDash([4, 4]);
    context.strokeRect(-1, top + 0.5, width + 2, height);
    context.font = '12px system-ui, sans-serif';
    context.textAlign = 'right';
    context.fillText(`a whole frame: ${count(whole)}`, width - 6, top - 5);
  }
}
