import * as core from '@dotglass/core';
import { ManualClock, ManualInput, seededRandom, VirtualPanel } from '@dotglass/simulator';
import { nhdC12864a1z } from '@dotglass/st7565';
import { emulate } from '@dotglass/st7565/emulator';
import * as w from '@dotglass/widgets';
import { Component, createRef, StrictMode, Suspense, use, useEffect, useState } from 'react';
import { expect, test } from 'vitest';
import * as r from '../src/index.js';

const SIZE = { width: 128, height: 64 };

async function stage() {
  const [bus, clock, input, errors] = [new VirtualPanel(emulate), new ManualClock(), new ManualInput(), []];
  const display = await core.Display.open({
    module: nhdC12864a1z(),
    bus,
    clock,
    autoFlush: false,
    onError: (error) => errors.push(error.message),
  });
  const root = r.render(null, { display, input });
  const flush = async () => {
    await clock.advance(0);
    return (await display.flush()).writes;
  };
  const show = (element) => (root.rerender(<StrictMode>{element}</StrictMode>), flush());
  const press = (...inputs) => (input.send(...inputs), flush());
  return { root, display, errors, show, press, flush, glass: () => bus.glass() };
}

async function byHand(widget, ...inputs) {
  const { display, flush, glass } = await stage();
  const ui = new w.Ui(display);
  ui.show(widget);
  for (const input of inputs) ui.send(input);
  await flush();
  return glass();
}

test('keyed nodes in any order, with props that come and go, equal the scene built by hand', async () => {
  const { show, glass, root, flush, display } = await stage();
  const random = seededRandom(3);
  for (let round = 0; round < 60; round++) {
    const boxes = [0, 1, 2, 3, 4, 5]
      .filter(() => random() < 0.8)
      .sort(() => random() - 0.5)
      .map((key) => [
        key,
        {
          width: 30,
          height: 20,
          fill: true,
          ...(random() < 0.6 && { x: 7 * key, y: 3 * key }),
          ...(key % 2 && { ink: 'clear' }),
        },
      ]);
    const tree = () => (
      <r.Group x={2}>
        {boxes.map(([key, props]) => (
          <r.Rect key={key} {...props} />
        ))}
        <r.Text y={50}>Round {round}</r.Text>
      </r.Group>
    );
    await show(tree());
    const nodes = [
      ...boxes.map(([, props]) => new core.Rect(props)),
      new core.Text({ y: 50, text: `Round ${round}` }),
    ];
    expect(glass()).toShow(core.render(new core.Group({ x: 2 }, nodes), SIZE));
    expect(await show(tree())).toBe(0);
  }
  root.unmount();
  await flush();
  expect(glass()).toShow(new core.Bitmap(128, 64));
  expect(display.scene.children).toEqual([]);
});

test('the focus and an edit survive re-rendering and reordering', async () => {
  const { show, press, glass } = await stage();
  const changes = [];
  const form = (order) => (
    <r.Column>
      {[...order].map((label) => (
        <r.NumberField
          key={label}
          label={label}
          value={5}
          onChange={(value) => changes.push(label + value)}
        />
      ))}
    </r.Column>
  );
  await show(form('ABC'));
  await press('next', 'select', 'next');
  expect(await show(form('ABC'))).toBe(0);
  await show(form('CDAB'));
  await press('next');
  const fields = [...'CDAB'].map((label) => new w.NumberField({ label, value: 5 }));
  expect(glass()).toShow(
    await byHand(new w.Column({}, fields), 'next', 'next', 'next', 'select', 'next', 'next'),
  );
  await press('select');
  expect(changes.at(-1)).toBe('B7');
});

test('state, effects, refs and input', async () => {
  const { show, press, glass, display } = await stage();
  const ref = createRef();
  let running = 0;
  function Count() {
    const [count, setCount] = useState(0);
    r.useInput(() => setCount(count + 1));
    useEffect(() => (running++, () => void running--), []);
    return (
      <r.Text ref={ref}>
        {count} of {r.useDisplay().width}
      </r.Text>
    );
  }
  await show(<Count />);
  await press('next', 'next', 'next');
  expect([ref.current.text, running]).toEqual(['3 of 128', 1]);
  await display.close();
  expect(running).toBe(0);
  expect(glass()).toShow(core.render(new core.Text({ text: '3 of 128' }), SIZE));
});

test('Suspense shows its fallback, and a boundary catches a wrong prop', async () => {
  const { show, glass, flush, errors } = await stage();
  class Boundary extends Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render = () => (this.state.error ? <r.Label>Failed</r.Label> : this.props.children);
  }
  const Late = ({ promise, ...props }) => <r.Label {...props}>{use(promise)}</r.Label>;
  const tree = (props) => (
    <Boundary>
      <Suspense fallback={<r.Label>Wait</r.Label>}>
        <Late {...props} />
      </Suspense>
    </Boundary>
  );
  const shows = async (text) => {
    const wanted = String(await byHand(new w.Label({ text })));
    await expect.poll(async () => (await flush(), String(glass()))).toBe(wanted);
  };
  await show(tree({ promise: Promise.resolve('First') }));
  await shows('First');
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  await show(tree({ promise }));
  await shows('Wait');
  resolve('Second');
  await shows('Second');
  await show(tree({ promise, width: -1 }));
  await shows('Failed');
  expect(errors).toEqual([]);
});

test('a wrong tree is told to the display, with the cause', async () => {
  const { show, errors } = await stage();
  await show(
    <r.Column>
      <r.Rect />
    </r.Column>,
  );
  await show(<r.Column>loose</r.Column>);
  expect(errors).toEqual([
    expect.stringContaining('<Rect> cannot be inside <Column>'),
    expect.stringContaining('must be inside <Text>'),
  ]);
});

test('tabs, pages and screens follow their children', async () => {
  const { show, press, glass } = await stage();
  const tabs = (title) => (
    <r.Tabs page={1}>
      <r.Tab title="A">
        <r.Label>a</r.Label>
      </r.Tab>
      <r.Tab title={title}>
        <r.Label>b</r.Label>
      </r.Tab>
    </r.Tabs>
  );
  await show(tabs('B'));
  await show(tabs('C'));
  const made = new w.Tabs(
    {},
    ['A', 'C'].map((title, at) => ({ title, content: new w.Label({ text: 'ab'[at] }) })),
  );
  made.page = 1;
  expect(glass()).toShow(await byHand(made));

  const pages = (texts) => (
    <r.Pages page={texts.length - 1}>
      {texts.map((text) => (
        <r.Label key={text} text={text} />
      ))}
    </r.Pages>
  );
  await show(pages(['a', 'b']));
  await show(pages(['a', 'b', 'c']));
  expect(glass()).toShow(await byHand(new w.Label({ text: 'c' })));

  function Two() {
    const [isOpen, setOpen] = useState(false);
    return (
      <r.Screens onBack={() => setOpen(false)}>
        <r.Button onPress={() => setOpen(true)}>Open</r.Button>
        {isOpen && <r.Label>Inside</r.Label>}
      </r.Screens>
    );
  }
  await show(<Two />);
  await press('select');
  expect(glass()).toShow(await byHand(new w.Label({ text: 'Inside' })));
  await press('back');
  expect(glass()).toShow(await byHand(new w.Button({ text: 'Open' })));
});
