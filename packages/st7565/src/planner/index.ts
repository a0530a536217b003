import { type DriverContext, PagePlanner } from '@dotglass/core/driver';
import { setColumn, setPage, setStartLine } from '../commands.js';
import { firstColumn, type St7565Profile } from '../profile.js';

/** The common page planner, told what an ST7565 address costs. */
export function createPlanner(profile: St7565Profile, { costs, scroll }: DriverContext): PagePlanner {
  const offset = firstColumn(profile);
  const trusts = (from: number): boolean => profile.loneNibble && from >= 0;
  return new PagePlanner(
    {
      width: profile.width,
      height: profile.height,
      wraps: false,
      columnWrites(column, from): number {
        const differing = (column + offset) ^ (from + offset);
        return trusts(from) && (differing < 0x10 || (differing & 0x0f) === 0) ? 1 : 2;
      },
      setColumn: (batch, column, from) =>
        setColumn(batch, column + offset, trusts(from) ? from + offset : undefined),
      setPage,
      setStartLine,
    },
    { costs, scroll: scroll && profile.startLineWraps },
  );
}
