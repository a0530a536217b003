import { DotglassError } from '@dotglass/core';
import type { BridgePort, Streams } from './port.js';

/** What is used of the port that `navigator.serial.requestPort()` gives. */
export interface WebSerialPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  open(options: { baudRate: number; bufferSize?: number }): Promise<void>;
  close(): Promise<void>;
  getInfo(): { readonly usbVendorId?: number; readonly usbProductId?: number };
}

interface Serial {
  getPorts(): Promise<WebSerialPort[]>;
}

function idOf(port: WebSerialPort): string {
  const { usbVendorId = 0, usbProductId = 0 } = port.getInfo();
  return [usbVendorId, usbProductId].map((id) => id.toString(16).padStart(4, '0')).join(':');
}

/** A board that was plugged in again is a new object. It is taken only if no other could be meant. */
async function presentFormOf(port: WebSerialPort): Promise<WebSerialPort> {
  const { serial } = (globalThis.navigator ?? {}) as { serial?: Serial };
  const alike = ((await serial?.getPorts()) ?? []).filter((each) => idOf(each) === idOf(port));
  return alike.length === 1 ? alike[0] : port;
}

/** A Web Serial port, for `openBridge`. */
export function webSerial(chosen: WebSerialPort): BridgePort {
  const name = `USB port ${idOf(chosen)}`;
  return {
    name,
    async open(baudRate): Promise<Streams> {
      const port = await presentFormOf(chosen);
      try {
        await port.open({ baudRate, bufferSize: 4096 });
      } catch (cause) {
        if (['SecurityError', 'NotAllowedError'].includes((cause as Error).name))
          throw new DotglassError(
            'no-permission',
            `Cannot open ${name}: this page may not use it. Allow it in the site's settings.`,
            { cause },
          );
        const advice =
          'Check its cable, close any serial monitor or other tab that has it, and on Linux be in the "dialout" group.';
        throw new DotglassError('in-use', `Cannot open ${name}. ${advice}`, { cause });
      }
      return { readable: port.readable!, writable: port.writable!, close: () => port.close() };
    },
  };
}
