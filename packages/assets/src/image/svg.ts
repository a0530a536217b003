import { DotglassError, type MaskedBitmap } from '@dotglass/core';
import type * as Renderer from '@resvg/resvg-wasm';
import { damaged, decoding } from '../damaged.js';
import { identify } from '../identify.js';
import { node } from '../node.js';
import { checkOptions, type ImageOptions, toDots } from './load.js';
import { checkSize, fromRgba } from './picture.js';

let renderer: Promise<typeof Renderer> | undefined;

/** resvg as WebAssembly, which has no way to reach a file or the network. */
async function startRenderer(): Promise<typeof Renderer> {
  const host = node();
  if (!host) throw new DotglassError('unsupported', 'SVG needs Node. Use "dotglass convert" ahead of time.');
  const resvg = host.require('@resvg/resvg-wasm') as typeof Renderer;
  await resvg.initWasm(host.read('@resvg/resvg-wasm/index_bg.wasm'));
  return resvg;
}

/** The factor that draws a picture at the size of the result, so that it is not scaled again. */
function zoomFor(own: { width: number; height: number }, { width, height, fit }: ImageOptions): number {
  const factors = [width && width / own.width, height && height / own.height].filter(
    (each) => each !== undefined,
  );
  if (factors.length === 0 || fit === 'crop') return 1;
  return fit === 'cover' ? Math.max(...factors) : Math.min(...factors);
}

/** Draws an SVG file, in Node. Nothing outside the file is loaded, so linked images and `<text>` are left out. */
export async function loadSvg(file: Uint8Array, options: ImageOptions = {}): Promise<MaskedBitmap> {
  checkOptions(options, 'image');
  const { format, bytes } = identify(file);
  if (format !== 'SVG') damaged('this is not an SVG drawing.');
  renderer ??= startRenderer();
  const { Resvg } = await renderer;
  const picture = decoding('SVG', () => {
    const measured = new Resvg(bytes);
    const { width, height } = measured;
    measured.free();
    const value = zoomFor({ width, height }, options);
    checkSize(Math.ceil(width * value), Math.ceil(height * value));
    const drawing = new Resvg(bytes, { fitTo: { mode: 'zoom', value } });
    const image = drawing.render();
    const rgba = image.pixels;
    // resvg gives colours that are already multiplied by their opacity.
    const straight = rgba.map((level, at) =>
      at % 4 === 3 ? level : Math.min(255, (level * 255) / (rgba[at | 3] || 1)),
    );
    // Once drawn, it is treated as a PNG would be.
    const drawn = fromRgba('PNG', image.width, image.height, straight);
    image.free();
    drawing.free();
    return drawn;
  });
  return toDots(picture, { ...options, dither: options.dither ?? 'threshold' });
}
