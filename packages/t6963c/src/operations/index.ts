export type T6963cOperations = object;

export function createOperations(): T6963cOperations {
  return {};
}
