import type { DriverContext } from '@dotglass/core/driver';
import type { Planner } from '../planner/index.js';

export type Ks0108Operations = object;

export function createOperations(_planner: Planner, _context: DriverContext): Ks0108Operations {
  return {};
}
