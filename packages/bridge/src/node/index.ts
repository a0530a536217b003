import { DotglassError } from '@dotglass/core';
import type { SerialPort } from 'serialport';
import type { BridgePort, Streams } from '../port.js';

async function library(): Promise<typeof SerialPort> {
  try {
    return (await import('serialport')).SerialPort;
  } catch (cause) {
    throw new DotglassError(
      'unsupported',
      'A serial port needs the "serialport" package. Install it with npm.',
      { cause },
    );
  }
}

/** serialport gives only words, which differ between systems. On Windows, "Access denied" means that it is in use. */
async function explain(path: string, cause: Error, ports: typeof SerialPort): Promise<DotglassError> {
  const fail = (code: DotglassError['code'], why: string): DotglassError =>
    new DotglassError(code, `Cannot open ${path}: ${why}`, { cause });
  if (/lock|busy|access denied/i.test(cause.message))
    return fail(
      'in-use',
      'another program has it. Close any serial monitor, such as that of the Arduino IDE.',
    );
  if (/permission|not permitted/i.test(cause.message))
    return fail(
      'no-permission',
      'permission denied. Add your user to the "dialout" group ("uucp" on Arch) and log in again.',
    );
  const listed = await ports.list().catch(() => []);
  const found = listed.filter(({ vendorId }) => vendorId).map((port) => port.path);
  const why = /no such|not found/i.test(cause.message) ? 'there is no such port' : 'it is not a serial port';
  return fail(
    'no-device',
    `${why}. ${found.length ? `USB boards are on ${found.join(', ')}.` : 'Plug the board in, with a cable that carries data.'}`,
  );
}

function streamsOf(port: SerialPort): Streams {
  let isCancelled = false;
  return {
    readable: new ReadableStream<Uint8Array>({
      start(stream): void {
        const end = (): void => stream.error(new Error('The port has closed.'));
        port.on('data', (chunk: Uint8Array) => isCancelled || stream.enqueue(chunk));
        port.on('close', end).on('error', end);
      },
      cancel: (): void => void (isCancelled = true),
    }),
    // What is written is bounded by the link's window, so there is no need to wait for the port.
    writable: new WritableStream<Uint8Array>({ write: (chunk): void => void port.write(chunk) }),
    close: () => new Promise((resolve) => port.close(() => resolve())),
  };
}

/** A serial port in Node, such as `/dev/ttyACM0` or `COM3`, for `openBridge`. */
export function serialPort(path: string): BridgePort {
  return {
    name: path,
    async open(baudRate): Promise<Streams> {
      const ports = await library();
      const port = new ports({ path, baudRate, autoOpen: false });
      const failure = await new Promise<Error | null>((resolve) => port.open(resolve));
      if (failure) throw await explain(path, failure, ports);
      return streamsOf(port);
    },
  };
}
