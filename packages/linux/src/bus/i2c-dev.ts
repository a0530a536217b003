import { DotglassError } from '@dotglass/core';
import { errnoOf, opening } from '../explain.js';
import { type Kernel, openDevice } from '../kernel.js';

// From <linux/i2c-dev.h> and <linux/i2c.h>.
const FUNCTIONS = 0x0705;
const READ_WRITE = 0x0707;
const PLAIN_I2C = 1;
const MESSAGE = { bytes: 16, address: 0, length: 4, buffer: 8 } as const;
const MOST_BYTES = 8192;
const POINTER_BYTES = /64|s390x/.test(process.arch) ? 8 : 4;

/** How adapters say that nobody acknowledged. koffi has no name for the second, which is EREMOTEIO. */
const UNANSWERED = ['ENXIO', 'errno 121', 'EREMOTEIO', 'EIO'];

/** An I2C adapter. Each call is one message, since not every adapter can join several, and `write` cuts long ones silently. */
export class I2cDev {
  readonly descriptor: number;
  // Each is backed by an ArrayBuffer of its own, so the garbage collector never moves it.
  private readonly buffer = Buffer.from(new ArrayBuffer(MOST_BYTES));
  private readonly message = Buffer.from(new ArrayBuffer(MESSAGE.bytes));
  private readonly request = Buffer.alloc(16);

  constructor(
    private readonly kernel: Kernel,
    path: string,
  ) {
    this.message.writeBigUInt64LE(kernel.addressOf(this.buffer), MESSAGE.buffer);
    this.request.writeBigUInt64LE(kernel.addressOf(this.message));
    this.request.writeUInt32LE(1, POINTER_BYTES);
    const functions = Buffer.alloc(8);
    const advice =
      'Turn I2C on (on a Raspberry Pi, with dtparam=i2c_arm=on in config.txt), load i2c-dev, and reboot.';
    this.descriptor = opening(path, 'i2c', advice, () => openDevice(kernel, path, FUNCTIONS, functions));
    if (functions[0] & PLAIN_I2C) return;
    this.close();
    throw new DotglassError(
      'unsupported',
      `${path} speaks only SMBus, and a display needs plain I2C. Use another adapter.`,
    );
  }

  /** Says whether the message was acknowledged. */
  send(address: number, bytes: Uint8Array): boolean {
    this.buffer.set(bytes);
    this.message.writeUInt16LE(address, MESSAGE.address);
    this.message.writeUInt16LE(bytes.length, MESSAGE.length);
    try {
      this.kernel.ioctl(this.descriptor, READ_WRITE, this.request);
      return true;
    } catch (error) {
      if (UNANSWERED.includes(errnoOf(error) ?? '')) return false;
      throw error;
    }
  }

  close(): void {
    this.kernel.close(this.descriptor);
  }
}
