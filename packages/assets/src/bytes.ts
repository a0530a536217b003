import { damaged } from './damaged.js';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let round = 0; round < 8; round++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** The CRC-32 of gzip and PNG. Pass the sum so far to go on from it. */
export function crc32(bytes: Uint8Array, sum = 0): number {
  let crc = ~sum;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** A 32-bit number, high byte first. */
export function word(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >> 16, value >> 8, value);
}

/** Whether the bytes start with these characters, each taken as one byte. */
export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return [...magic].every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** Reads numbers from a file. Going past its end is an error that names the offset. */
export class Reader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    private readonly format: string,
    public littleEndian: boolean,
    public at = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  fail(cause: string): never {
    return damaged(`the ${this.format} data is damaged: ${cause} (offset ${this.at}).`);
  }

  /** Throws unless `count` more bytes are there. */
  need(count: number): void {
    if (!(count >= 0 && this.at >= 0 && this.at + count <= this.bytes.length)) this.fail('it is cut short');
  }

  seek(at: number): this {
    this.at = at;
    return this;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.pass(count), this.at);
  }

  tag(): string {
    return String.fromCharCode(...this.take(4));
  }

  u8(): number {
    return this.bytes[this.pass(1)];
  }

  u16(): number {
    return this.view.getUint16(this.pass(2), this.littleEndian);
  }

  i16(): number {
    return this.view.getInt16(this.pass(2), this.littleEndian);
  }

  u32(): number {
    return this.view.getUint32(this.pass(4), this.littleEndian);
  }

  i32(): number {
    return this.view.getInt32(this.pass(4), this.littleEndian);
  }

  private pass(count: number): number {
    this.need(count);
    this.at += count;
    return this.at - count;
  }
}
