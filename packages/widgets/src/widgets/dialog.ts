import { check, type Painter } from '@dotglass/core';
import { Column, Row } from '../layout/linear.js';
import { type Size, Widget, widgetKind, type WidgetProps } from '../widget.js';
import { Button } from './button.js';
import { Label } from './label.js';
import { handler, keptList } from './parts.js';

export interface DialogProps extends WidgetProps {
  title: string;
  text: string;
  /** Default: one that says "OK". */
  buttons: readonly string[];
  onChoose: ((button: string) => void) | undefined;
}

const kind = widgetKind<DialogProps>(
  'Dialog',
  { title: check.string, text: check.string, buttons: keptList(check.string, 1), onChoose: handler },
  { title: '', text: '', buttons: ['OK'] },
);

/** A dark margin, which parts the dialog from what is behind it, and the outline. */
const FRAME = 2;
const WIDEST = 120;

/** A message with buttons, in a frame. `Ui.ask` shows one. */
export class Dialog extends Widget<DialogProps> {
  private readonly body: Column;

  constructor(options: Partial<DialogProps>) {
    super(kind, options);
    const { title, text, buttons, onChoose } = this.props;
    this.body = new Column({}, [
      new Label({ text: title, inverse: true, align: 'center', visible: title !== '' }),
      new Column({ padding: [2, 3], gap: 2, grow: 1 }, [
        new Label({ text, wrap: true, align: 'center', grow: 1 }),
        new Row(
          { gap: 3, justify: 'center' },
          buttons.map((button) => new Button({ text: button, onPress: (): void => onChoose?.(button) })),
        ),
      ]),
    ]);
    this.adopt([this.body]);
  }

  protected measure(): Size {
    const { width, height } = this.body.preferred;
    return { width: Math.min(WIDEST, width + 2 * FRAME), height: height + 2 * FRAME };
  }

  protected override arrange(): void {
    this.body.place({
      x: FRAME,
      y: FRAME,
      width: this.box.width - 2 * FRAME,
      height: this.box.height - 2 * FRAME,
    });
  }

  protected override draw(painter: Painter): void {
    const { width, height } = this.box;
    painter.fill(0, 0, width, height, 'clear');
    painter.rect(1, 1, width - 2, height - 2, { radius: this.theme.radius });
  }
}
