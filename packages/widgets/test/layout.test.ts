import { expect, test } from 'vitest';
import { Button, Column, Grid, Label, Row, Stack, Widget, widgetKind } from '../src/index.js';
import { stage } from './rig.js';

/** A solid block that counts how often it is measured and laid out. */
class Block extends Widget {
  work = 0;
  constructor(options = {}) {
    super(widgetKind('Block', {}, {}), options);
  }
  measure() {
    this.work++;
    return { width: 2, height: 2 };
  }
  arrange() {
    this.work++;
  }
  draw(painter) {
    painter.fill(0, 0, this.box.width, this.box.height);
  }
}

const boxes = (container) => container.children.map(({ box }) => Object.values(box).join(' '));

test('a row pads, spaces, aligns and shares out spare room', async () => {
  const row = new Row({ padding: 1, gap: 1, align: 'center' }, [
    new Block(),
    new Block({ grow: 1, height: 4 }),
    new Block({ grow: 2 }),
  ]);
  expect(await (await stage(row, { width: 16, height: 8 })).press()).toShow(`
    ................
    ................
    ....####........
    .##.####.######.
    .##.####.######.
    ....####........
    ................
    ................
  `);
});

test.each([
  ['start', [0, 2]],
  ['center', [6, 8]],
  ['end', [12, 14]],
  ['between', [0, 14]],
])('a column justified to "%s" puts its children at %j', async (justify, tops) => {
  const column = new Column({ justify }, [new Block(), new Block({ visible: false }), new Block()]);
  await stage(column, { height: 16 });
  expect([0, 2].map((index) => column.children[index].box.y)).toEqual(tops);
});

test('a grid lines cells up, and a stack overlays them', async () => {
  const grid = new Grid({ gap: 1 }, [new Block({ width: 5 }), new Block({ grow: 1 }), new Block()]);
  const stack = new Stack({ align: 'end' }, [new Block()]);
  await stage(new Stack({}, [grid, stack]), { width: 16, height: 8 });
  expect(boxes(grid)).toEqual(['0 0 5 5', '6 0 10 5', '0 6 5 2']);
  expect(boxes(stack)).toEqual(['14 6 2 2']);
});

test('a change lays out only what it can affect', async () => {
  const [label, beside, below] = [new Label({ text: 'a' }), new Block(), new Block()];
  const { press } = await stage(new Column({}, [new Row({}, [label, beside]), new Row({}, [below])]));
  beside.work = below.work = 0;
  label.text = 'abc';
  await press();
  expect([beside.box.x, beside.work, below.work]).toEqual([17, 0, 0]);
  label.text = 'two\nlines';
  await press();
  expect([beside.box.height, below.parent.box.y, below.work]).toEqual([16, 16, 0]);
});

test('wrapped text gets the height that its width calls for', async () => {
  const column = new Column({}, [new Label({ text: 'one two three', wrap: true }), new Block()]);
  await stage(column, { width: 32 });
  expect(column.children[1].box.y).toBe(24);
});

test('wrapped text can be the whole screen', async () => {
  const { press } = await stage(new Label({ text: '- -', wrap: true }), { width: 8, height: 16 });
  expect(await press()).toShow(`${'........ '.repeat(3)}#####... ${'........ '.repeat(4)}`.repeat(2));
});

test('a column that overflows keeps the focus in view', async () => {
  const column = new Column({}, [
    new Label({ text: 'Head' }),
    ...[...'abcd'].map((text) => new Button({ text })),
  ]);
  const { press } = await stage(column, { height: 24 });
  await press('next next next');
  expect(column.children[4].box.y).toBe(13);
  await press('next');
  expect(column.children[0].box.y).toBe(0);
});

test('an encoder goes round in order, and arrows go by position', async () => {
  const { ui, press } = await stage(
    new Grid(
      {},
      [...'abcd'].map((text) => new Button({ text, enabled: text !== 'b' })),
    ),
  );
  const visits = async (inputs) => {
    let seen = '';
    for (const input of inputs.split(' ')) seen += (await press(input)) && ui.focused.props.text;
    return seen;
  };
  expect(await visits('next next next previous back')).toBe('cdada');
  expect(await visits('down right left up')).toBe('cdca');
});

test('the focus leaves a widget that is hidden or removed', async () => {
  const [first, second, third] = [0, 1, 2].map(() => new Button());
  const column = new Column({}, [first, second, third]);
  const { ui, press } = await stage(column);
  first.set({ visible: false });
  expect(ui.focused).toBe(second);
  column.remove(second);
  await press();
  expect([ui.focused, third.box.y]).toEqual([third, 0]);
});

test('a wrong value or a cycle is refused and changes nothing', () => {
  const [label, inner] = [new Label({ text: 'a' }), new Row()];
  const outer = new Row({}, [inner]);
  expect(() => label.set({ text: 'b', grow: NaN })).toThrow(/Label\.grow/);
  expect(() => inner.add(outer)).toThrow(/own children/);
  expect([label.text, inner.children, outer.parent]).toEqual(['a', [], undefined]);
});
