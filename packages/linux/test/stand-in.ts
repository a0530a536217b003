import { Line } from '@dotglass/core/driver';
import { clockOut } from '../../core/src/driver/wire/serial/wire.js';

// A kernel with two GPIO chips and one spidev. It decodes the ioctl structures from their description in
// the kernel's headers, with none of the package's constants, and puts the result on a simulated board.

const fail = (code) => {
  throw Object.assign(new Error(code), { code });
};

const CALL_NANOS = 1000;
const [INPUT, OUTPUT] = [4, 8];

export class StandIn {
  files = new Map();
  calls = 0;
  /** The byte count of each SPI transfer. */
  transfers = [];
  /** Errors that opening a path gives. */
  refusals = {};
  texts = new Map();
  /** Who holds each line of the main chip, and its level. */
  holders = new Map([[7, 'spi0 CS1']]);
  levels = new Map();
  /** How often each line has had its direction set. */
  directions = new Map();
  chips = { gpiochip0: 'raspberrypi-exp-gpio', gpiochip4: 'pinctrl-rp1' };
  failAtCall = Infinity;
  board;
  nextDescriptor = 3;
  buffers = [];
  time = 0;

  /** `signals` maps a line to the board's signal that it is soldered to. */
  constructor({ signals = {}, bufsiz = 4096, alignment = 128, deviceSelect = false } = {}) {
    Object.assign(this, { signals, bufsiz, alignment, deviceSelect });
    this.texts.set('/sys/module/spidev/parameters/bufsiz', `${bufsiz}\n`);
  }

  list = (folder) => (folder === '/dev' ? [...Object.keys(this.chips), 'spidev0.0', 'null'] : []);
  readText = (path) => this.texts.get(path);
  writeText = (path, text) => (this.texts.has(path) ? this.texts.set(path, text) : fail('ENOENT'));
  addressOf = (buffer) => BigInt(this.buffers.push(buffer)) << 32n;
  now = () => this.board?.now() ?? this.time;
  waitUntil = (nanos) =>
    this.board ? this.board.waitUntil(nanos) : (this.time = Math.max(this.time, nanos));

  open(path) {
    if (this.refusals[path]) fail(this.refusals[path]);
    const name = path.replace('/dev/', '');
    if (!this.list('/dev').includes(name)) fail('ENOENT');
    return this.add({ name });
  }

  add(file) {
    this.files.set(this.nextDescriptor, file);
    return this.nextDescriptor++;
  }

  close(descriptor) {
    const file = this.files.get(descriptor) ?? fail('EBADF');
    for (const offset of file.offsets ?? []) this.holders.delete(offset);
    this.files.delete(descriptor);
  }

  ioctl(descriptor, request, argument) {
    const file = this.files.get(descriptor) ?? fail('EBADF');
    const bytes = Buffer.from(argument.buffer, argument.byteOffset, argument.length);
    const [direction, size, type, number] = [
      request >>> 30,
      (request >> 16) & 0x3fff,
      (request >> 8) & 0xff,
      request & 0xff,
    ];
    if (size !== bytes.length) fail('EFAULT');
    this.waitUntil(this.now() + CALL_NANOS);
    if (++this.calls === this.failAtCall) fail('EIO');
    const call = `${file.offsets ? 'lines' : file.name.replace(/[\d.]+$/, '')} ${type.toString(16)} ${number} ${direction}`;
    if (call === 'spidev 6b 1 1' && size === 1) file.mode = bytes[0];
    else if (call === 'spidev 6b 0 1') this.message(file, bytes);
    else if (call === 'gpiochip b4 1 2' && size === 68) {
      bytes.write(this.chips[file.name], 32);
      bytes.writeUInt32LE(28, 64);
    } else if (call === 'gpiochip b4 5 3' && size === 256) this.lineInfo(bytes);
    else if (call === 'gpiochip b4 7 3' && size === 592) this.requestLines(file, bytes);
    else if (call === 'lines b4 13 3' && size === 272) this.configure(file, bytes);
    else if (call === 'lines b4 14 3' && size === 16) this.getValues(file, bytes);
    else if (call === 'lines b4 15 3' && size === 16)
      this.setValues(file, bytes.readUInt32LE(0), bytes.readUInt32LE(8) || fail('EINVAL'));
    else fail('ENOTTY');
  }

  lineInfo(bytes) {
    const offset = bytes.readUInt32LE(64);
    if (offset >= 28) fail('EINVAL');
    bytes.write(`GPIO${offset}`, 0);
    bytes.write(this.holders.get(offset) ?? '', 32);
    bytes.writeUInt32LE(Number(this.holders.has(offset)), 72);
  }

  requestLines(chip, bytes) {
    const offsets = Array.from({ length: bytes.readUInt32LE(560) || fail('EINVAL') }, (_, index) =>
      bytes.readUInt32LE(index * 4),
    );
    if (
      chip.name !== 'gpiochip4' ||
      offsets.some((offset) => offset >= 28) ||
      bytes.subarray(568, 588).some(Boolean)
    )
      fail('EINVAL');
    if (offsets.some((offset, index) => this.holders.has(offset) || offsets.indexOf(offset) < index))
      fail('EBUSY');
    const file = { offsets, events: [] };
    this.configure(file, bytes.subarray(288, 560));
    for (const offset of offsets) this.holders.set(offset, bytes.toString('latin1', 256, 288).split('\0')[0]);
    bytes.writeInt32LE(this.add(file), 588);
  }

  configure(file, config) {
    const attributes = Array.from({ length: config.readUInt32LE(8) }, (_, index) =>
      [0, 8, 16].map((field) => config.readUInt32LE(32 + index * 24 + field)),
    );
    const find = (id, line) => attributes.find(([each, , mask]) => each === id && (mask >> line) & 1)?.[1];
    const given = file.offsets.map((_, line) => find(1, line) ?? config.readUInt32LE(0));
    // A line that is given no direction is left as it is.
    file.flags = given.map((flags, line) => (flags & 12 ? flags : (file.flags?.[line] ?? 0)));
    file.offsets.forEach(
      (offset, line) =>
        given[line] & 12 && this.directions.set(offset, (this.directions.get(offset) ?? 0) + 1),
    );
    if (file.flags.some((flags) => ![INPUT, OUTPUT].includes(flags & 12) || (flags & 0x30 && flags & OUTPUT)))
      fail('EINVAL');
    const maskOf = (test) =>
      file.offsets.reduce((mask, _, line) => (test(line) ? mask | (1 << line) : mask), 0);
    this.setValues(
      file,
      maskOf((line) => (find(2, line) >> line) & 1),
      maskOf((line) => given[line] & OUTPUT),
    );
    if (file.offsets.some((offset) => this.signals[offset] & Line.data))
      this.board?.listen(file.flags.some((flags) => flags & INPUT));
  }

  setValues(file, bits, mask) {
    let signals = this.board?.driven;
    file.offsets.forEach((offset, line) => {
      if (!((mask >> line) & 1)) return;
      if (!(file.flags[line] & OUTPUT)) fail('EPERM');
      const level = ((bits >> line) ^ (file.flags[line] >> 1)) & 1;
      this.levels.set(offset, level);
      signals = level ? signals | this.signals[offset] : signals & ~this.signals[offset];
    });
    this.board?.write(signals);
  }

  getValues(file, bytes) {
    const sampled = this.board?.read();
    const level = (offset, line) =>
      this.signals[offset]
        ? Number((sampled & this.signals[offset]) !== 0)
        : (this.levels.get(offset) ?? Number((file.flags[line] & 0x100) !== 0));
    const bits = file.offsets.reduce(
      (all, offset, line) => all | ((level(offset, line) ^ ((file.flags[line] >> 1) & 1)) << line),
      0,
    );
    bytes.writeUInt32LE(bits & bytes.readUInt32LE(8), 0);
  }

  message(file, bytes) {
    // The size field of the request has 14 bits, so 512 transfers wrap to none, and the call succeeds.
    if (bytes.length % 32 || file.mode !== 0) fail('EINVAL');
    let total = 0;
    for (let at = 0; at < bytes.length; at += 32) {
      const length = bytes.readUInt32LE(at + 16);
      if ((total += Math.ceil(length / this.alignment) * this.alignment) > this.bufsiz) fail('EMSGSIZE');
      if (bytes[at + 26] !== 8 || bytes.readBigUInt64LE(at + 8) !== 0n) fail('EINVAL');
      const buffer = this.buffers[Number(bytes.readBigUInt64LE(at) >> 32n) - 1] ?? fail('EFAULT');
      this.transfers.push(length);
      const { board } = this;
      if (!board) continue;
      if (this.deviceSelect) board.write(board.driven & ~Line.select);
      clockOut(board, board.driven, buffer.subarray(0, length), 1e9 / bytes.readUInt32LE(at + 20));
      if (this.deviceSelect) board.write(board.driven | Line.select);
    }
  }

  /** Changes the level on an input, as a switch would. */
  drive(offset, level, atMillis) {
    this.levels.set(offset, level);
    const file = [...this.files.values()].find(({ offsets }) => offsets?.includes(offset));
    const event = Buffer.alloc(48);
    event.writeUInt32LE(level ^ ((file.flags[file.offsets.indexOf(offset)] >> 1) & 1) ? 1 : 2, 8);
    event.writeUInt32LE(offset, 12);
    event.writeBigUInt64LE(BigInt((1000 + atMillis) * 1e6), 0);
    file.events.push(event);
    file.wake?.();
  }

  async readSoon(descriptor, into) {
    const file = this.files.get(descriptor);
    if (file.events.length === 0) await new Promise((resolve) => setTimeout((file.wake = resolve), 5));
    return Buffer.concat(file.events.splice(0, Math.floor(into.length / 48))).copy(into);
  }
}

export default new StandIn();
