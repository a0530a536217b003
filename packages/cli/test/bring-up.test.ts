import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { Display } from '@dotglass/core';
import { PinPanel } from '@dotglass/simulator';
import { expect, test } from 'vitest';
import { findModule } from '../src/modules/index.js';
import { readHardware } from '../src/hardware.js';
import { cardSteps } from '../src/testcard.js';
import { dotglass, entry, FIVE, scratch } from './rig.js';

const path = scratch();

/** The first part of the test card that looks wrong when the module is not as the program believes. */
async function firstWrongPart(id, actually, spoil = () => {}) {
  const { module, emulate } = findModule(id);
  const bus = new PinPanel(emulate, { actual: findModule(id, actually).module });
  const display = await Display.open({ module, bus, autoFlush: false });
  spoil(bus.chip);
  for (const { part, picture } of cardSteps(display)) {
    await display.show(picture);
    if (!bus.glass().equals(picture)) return part;
  }
  return 'none';
}

test.each(FIVE)('the test card is right on a healthy %s', async (id) => {
  expect(await firstWrongPart(id, {})).toBe('none');
});

test.each([
  ['nhd-12864az', { selects: 'active-low' }, 'card'],
  [
    'nhd-12864az',
    {
      selects: [
        [1, 0],
        [0, 0],
      ],
    },
    'card',
  ],
  ['nhd-12864az', { columnWraps: false }, 'card'],
  ['nhd-c12864a1z', { columnOffset: 4 }, 'card'],
  ['nhd-c12864a1z', { flipColumns: true }, 'card'],
  ['nhd-c12864a1z', { flipRows: false }, 'card'],
  ['nhd-c12864a1z', { startLineWraps: false }, 'scroll'],
  ['nhd-12864wg-f', { dotsPerByte: 6 }, 'card'],
])('on a %s that really has %j, the part "%s" goes wrong', async (id, actually, part) => {
  expect(await firstWrongPart(id, actually)).toBe(part);
});

test.each([
  ['nhd-12864az', /start line/],
  ['nhd-12864ez', /set start row/],
  ['nhd-12864wg-f', /home address/],
])('a %s that ignores its scroll command is found out', async (id, name) => {
  const deafen = (chip) => {
    const command = chip.command.bind(chip);
    chip.command = (code) => name.test(chip.nameOf(code)) || command(code);
  };
  expect(await firstWrongPart(id, {}, deafen)).toBe('scroll');
});

test('testcard prints its last picture where the output is no terminal', async () => {
  expect(await dotglass('testcard', '--module', 'st7565-128x32')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^█[^]*Contrast: note/),
  });
});

const json =
  '{\n  "version": 1,\n  "module": "nhd-c12864a1z",\n  "overrides": { "contrast": 20 },\n  "device": "/dev/spidev0.0",\n  "pins": { "a0": 24 }\n}\n';

test.each([
  ['clean', json],
  ['with CRLF and a byte-order mark', `\ufeff${json.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${json}`, 'utf16le')],
  [
    'with a Latin-1 comment and a trailing comma',
    Buffer.from(`// © Büro\n${json.replace('24 }', '24, }, /* x */')}`, 'latin1'),
  ],
])('a version 1 hardware file %s reads the same', (_, content) => {
  writeFileSync(path('panel.json'), content);
  expect(readHardware(path('panel.json'))).toMatchObject(JSON.parse(json));
});

/** The built command, for what reaches the worker thread, which needs built files. */
const built = (...argv) => spawnSync(process.execPath, [entry, ...argv], { encoding: 'utf8' });

test.each([
  [json.replace('20 }', '20'), /line 8: this is not JSON \(close brace expected\)/],
  [json.replace('"version": 1', '"version": 2'), /version must be 1, not 2/],
  [json.replace('contrast', 'contrst'), /no field "contrst"/],
  [json.replace('"version": 1', '"input": { "kernel": "x" }'), /no "kernel" field/],
  [json.replace('"a0"', '"dc"'), /no field "dc"/, built],
  [json.replace('/dev/spidev0.0', path('absent')), /no such device|need Linux/, built],
])('hardware file %# is refused in one line that names it', async (content, message, run = dotglass) => {
  writeFileSync(path('bad.json'), content);
  const { status, stderr } = await run('testcard', '--hardware', path('bad.json'));
  expect([status, stderr.split('\n')]).toEqual([1, [expect.stringContaining(path('bad.json')), '']]);
  expect(stderr).toMatch(message);
});
