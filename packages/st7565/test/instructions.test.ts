import { expect } from 'vitest';
import { drawn, open, sample, testInstructions, testMixes } from '../../../tooling/test/controller.js';
import { emulate } from '../src/emulator/index.js';
import { nhdC12864a1z } from '../src/index.js';

const dot = (x, y) => drawn((painter) => painter.dot(x, y));
const inverted = (picture) => drawn((painter) => painter.fill(0, 0, 128, 64, 'invert'), picture);

testInstructions(import.meta.dirname, () => open(nhdC12864a1z(), emulate), {
  async 'Display on/off'({ display, model }) {
    expect(model.registers.on).toBe(true);
    await display.sleep();
    expect(model.registers.on).toBe(false);
  },
  async 'Display start line set'({ display, chip, panel }) {
    await display.show(dot(5, 1));
    await chip.setStartLine(2);
    expect(panel.glass()).toShow(dot(5, 63));
  },
  async 'Page address set'({ chip, model }) {
    await chip.writeRam({ page: 6, column: 0 }, [0]);
    expect(model.registers.page).toBe(6);
  },
  async 'Column address set'({ chip, model }) {
    await chip.writeRam({ page: 0, column: 0x5a }, [0]);
    expect(model.registers.column).toBe(0x5b);
    await expect(chip.writeRam({ page: 0, column: 127 }, [0, 0])).rejects.toThrow(/list of 1,/);
  },
  async 'Status read'({ chip }) {
    await expect(chip.readStatus()).rejects.toThrow(/serial module cannot be read/);
  },
  async 'Display data write'({ chip, panel }) {
    await chip.writeRam({ page: 1, column: 3 }, [4]);
    expect(panel.glass()).toShow(dot(3, 10));
  },
  async 'Display data write, icon page'({ display, chip, model }) {
    await chip.setIcons(130, [true, true]);
    await chip.setIcons(131, [false]);
    model.ram[8 * 132] = 1;
    await display.repair();
    expect(model.icons().flatMap((lit, column) => (lit ? [column] : []))).toEqual([130]);
  },
  async 'Display data read'({ chip }) {
    await expect(chip.readRam()).rejects.toThrow(/serial module cannot be read/);
  },
  async 'ADC select'({ display, chip, panel }) {
    await display.show(dot(1, 2));
    await chip.setFlips({ columns: true, rows: true });
    expect(panel.glass()).toShow(dot(126, 2));
  },
  async 'Display normal/reverse'({ display, chip, panel }) {
    await display.show(sample());
    await chip.setInverse(true);
    expect(panel.glass()).toShow(inverted(sample()));
  },
  async 'Display all points on/off'({ chip, panel }) {
    await chip.setAllDots(true);
    expect(panel.glass()).toShow(inverted());
  },
  async 'LCD bias set'({ chip, model }) {
    expect(model.registers.bias).toBe('1/9');
    await chip.setBias('1/7');
    expect(model.registers.bias).toBe('1/7');
  },
  async 'Read-modify-write'({ display, chip, panel }) {
    await display.show(dot(9, 0));
    await chip.modifyRam({ page: 0, column: 8 }, 3, (byte) => byte << 2);
    expect(panel.glass()).toShow(dot(9, 2));
  },
  async End({ chip, model }) {
    await chip.modifyRam({ page: 0, column: 8 }, 3, () => 0);
    expect(model.registers).toMatchObject({ column: 8, returnColumn: undefined });
  },
  async Reset({ display, chip, panel, model }) {
    await display.show(sample());
    await chip.reset();
    expect(model.registers).toMatchObject({ page: 0, column: 0, volume: 0x11 });
    expect(panel.glass()).toShow(sample());
  },
  async 'Common output mode select'({ display, chip, panel }) {
    await display.show(dot(1, 2));
    await chip.setFlips({ columns: false, rows: false });
    expect(panel.glass()).toShow(dot(1, 61));
  },
  async 'Power control set'({ chip, model }) {
    await chip.setPower({ booster: false, regulator: true, follower: true });
    expect(model.registers.power).toBe(0b011);
  },
  async 'Resistor ratio set'({ chip, model }) {
    expect(model.registers.resistorRatio).toBe(6);
    await chip.setResistorRatio(3);
    expect(model.registers.resistorRatio).toBe(3);
    await expect(chip.setResistorRatio(8)).rejects.toThrow(/0 to 7/);
  },
  async 'Electronic volume'({ display, model }) {
    await display.setContrast(50);
    await display.restart();
    expect(model.registers.volume).toBe(50);
  },
  async 'Booster ratio set'({ chip, model }) {
    await chip.setBooster(6);
    expect(model.registers.boosterCode).toBe(3);
  },
  async 'Power saver'({ display, model }) {
    await display.sleep();
    expect(model.savingPower).toBe(true);
    await display.wake();
    expect(model.savingPower).toBe(false);
  },
  async NOP({ chip, model }) {
    model.command(0x81);
    await chip.nop();
    // A waiting volume command takes the no-op's code as its value, which shows that it came.
    expect(model.registers.volume).toBe(0xe3 & 63);
  },
});

testMixes('ST7565', nhdC12864a1z(), emulate, (chip, below) => {
  let inverse = false;
  const place = () => ({ page: below(8), column: below(120) });
  return {
    operations: [
      () => chip.setInverse((inverse = !inverse)),
      () => chip.writeRam(place(), [below(256), 255]),
      () => chip.modifyRam(place(), 5, (byte) => byte ^ 255),
      () => chip.setStartLine(below(64)),
      () => chip.setIcons(below(132), [true]),
      () => chip.reset(),
      () =>
        Promise.all([
          chip.setFlips({ columns: true, rows: false }),
          chip.setFlips({ columns: false, rows: true }),
        ]),
    ],
    expected: (frame) => (inverse ? inverted(frame) : frame),
  };
});
