import { pagedLayout, type RamLayout } from '@dotglass/core/driver';
import { CHIP_COLUMNS, setColumn, setPage } from './commands.js';

/** Pages as wide as the glass. A run that crosses to another chip is addressed there again. */
export function layoutOf(): RamLayout {
  const pages = pagedLayout((batch, page, x) => {
    batch.select(1 << Math.floor(x / CHIP_COLUMNS));
    setPage(batch, page);
    setColumn(batch, x % CHIP_COLUMNS);
  });
  return {
    ...pages,
    send(batch, page, start, bytes): void {
      for (let x = start; x < start + bytes.length;) {
        const chipEnd = x - (x % CHIP_COLUMNS) + CHIP_COLUMNS;
        pages.send(batch, page, x, bytes.subarray(x - start, chipEnd - start));
        x = chipEnd;
      }
    },
  };
}
