import type { Kernel } from './kernel.js';
import { nativeKernel } from './native.js';

/** The real kernel, or the default export of the module at `url`. */
export async function loadKernel(url: string | undefined): Promise<Kernel> {
  return url === undefined ? nativeKernel() : ((await import(url)) as { default: Kernel }).default;
}
