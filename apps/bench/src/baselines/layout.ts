import type { Bitmap, Module } from '@dotglass/core';
import type { Batch } from '@dotglass/core/driver';

/** A chip's RAM as rows of bytes, the way that a plain driver sees it. */
export interface Layout {
  /** Bytes that must be written together. */
  readonly unit: number;
  /** Whether a run may go on from the end of one row into the next. */
  readonly continuous?: boolean;
  rows(frame: Bitmap): Uint8Array[];
  /** Addresses a run in full and writes it. */
  send(batch: Batch, row: number, start: number, bytes: Uint8Array): void;
  /** How many of a row's bytes a whole-frame driver sends under one address. */
  readonly burst?: number;
}

function data(batch: Batch, bytes: Uint8Array): void {
  for (const byte of bytes) batch.data(byte);
}

function pages(frame: Bitmap): Uint8Array[] {
  return Array.from({ length: Math.ceil(frame.height / 8) }, (_, page) =>
    new Uint8Array(frame.width).map((__, x) =>
      [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, bit) => byte | (Number(frame.get(x, page * 8 + bit)) << bit), 0),
    ),
  );
}

function rowOf({ data: bytes, stride }: Bitmap, y: number): Uint8Array {
  return bytes.slice(y * stride, (y + 1) * stride);
}

/** The layout of one of the four chips. For any other there are no baselines. */
export function layoutOf(module: Module): Layout | undefined {
  const {
    chip,
    width,
    columnOffset = 0,
    flipColumns,
    dotsPerByte = 8,
  } = module as Module & { columnOffset?: number; flipColumns?: boolean; dotsPerByte?: number };
  const stride = Math.ceil(width / dotsPerByte);
  const layouts: Record<string, Layout | undefined> = {
    ks0108: {
      unit: 1,
      rows: pages,
      send(batch, page, start, bytes): void {
        for (let x = start; x < start + bytes.length; x = (x | 63) + 1) {
          batch.select(1 << (x >> 6));
          batch.command(0xb8 | page, 0x40 | (x & 63));
          data(batch, bytes.subarray(x - start, (x | 63) + 1 - start));
        }
      },
    },
    st7565: {
      unit: 1,
      rows: pages,
      send(batch, page, start, bytes): void {
        const column = start + (flipColumns ? 132 - width - columnOffset : columnOffset);
        batch.command(0xb0 | page, 0x10 | (column >> 4), column & 15);
        data(batch, bytes);
      },
    },
    st7920: {
      unit: 2,
      burst: stride,
      rows: (frame) =>
        Array.from({ length: 32 }, (_, y) => Uint8Array.of(...rowOf(frame, y), ...rowOf(frame, y + 32))),
      send(batch, row, start, bytes): void {
        batch.command(0x80 | row, 0x80 | (start / 2));
        data(batch, bytes);
      },
    },
    t6963c: {
      continuous: true,
      unit: 1,
      rows: (frame) =>
        Array.from({ length: frame.height }, (_, y) =>
          dotsPerByte === 8
            ? rowOf(frame, y)
            : new Uint8Array(stride).map((__, column) =>
                [0, 1, 2, 3, 4, 5].reduce(
                  (byte, dot) => 2 * byte + Number(frame.get(6 * column + dot, y)),
                  0,
                ),
              ),
        ),
      send(batch, row, start, bytes): void {
        data(batch, Uint8Array.of(row * stride + start, (row * stride + start) >> 8));
        batch.command(0x24, 0xb0);
        data(batch, bytes);
        batch.command(0xb2);
      },
    },
  };
  return Object.hasOwn(layouts, chip) ? layouts[chip] : undefined;
}

/** The places in each row that differ. */
export function changesBetween(before: readonly Uint8Array[], after: readonly Uint8Array[]): number[][] {
  return after.map((row, index) => [...row.keys()].filter((at) => row[at] !== before[index][at]));
}
