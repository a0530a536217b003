export type St7565Operations = object;

export function createOperations(): St7565Operations {
  return {};
}
