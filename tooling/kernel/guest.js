// Runs inside the test machine, on the built packages and the real devices.
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { Display, Text } from '@dotglass/core';
import { nhd12864az } from '@dotglass/ks0108';
import { openI2c, openInput, openParallel, openSpi } from '@dotglass/linux';
import { ssd1306 } from '@dotglass/ssd1306';
import { nhdC12864a1z } from '@dotglass/st7565';

const { spi, parallel, texts } = JSON.parse(readFileSync('/app/plan.json', 'utf8'));
const { console } = globalThis;

async function show(module, bus) {
  const display = await Display.open({ module, bus, autoFlush: false, repair: false });
  const label = new Text();
  display.scene.add(label);
  for (const options of texts) {
    label.set(options);
    await display.flush();
  }
  await display.close();
}

await show(nhdC12864a1z(), await openSpi(spi));
await show(nhd12864az(), await openParallel(parallel));
await show(ssd1306(), await openI2c({ device: '/dev/i2c-7' }));
await show(ssd1306(), await openI2c({ device: '/dev/i2c-7', address: 0x3d })).catch((error) =>
  console.log(`absent: ${error.message}`),
);
await openSpi({ ...spi, pins: { a0: 0 } }).catch((error) => console.log(`refused: ${error.message}`));

// A simulated line follows its pull, so changing the pull is a press of a button.
const pull = (line, way) => {
  const name = readFileSync('/sys/kernel/config/gpio-sim/dotglass-parallel/bank/chip_name', 'utf8').trim();
  writeFileSync(`/sys/bus/gpio/devices/${name}/sim_gpio${line}/pull`, `pull-${way}`);
};
const input = await openInput({ chip: parallel.chip, buttons: { down: 31 }, longPressMillis: 60_000 });
input.listen((heard) => console.log(`input: ${heard}`));
pull(31, 'down');
await setTimeout(1000);
await input.close();
