export type St7920Operations = object;

export function createOperations(): St7920Operations {
  return {};
}
