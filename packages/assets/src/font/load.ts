import { check, DotglassError } from '@dotglass/core';
import { damaged } from '../damaged.js';
import { identify } from '../identify.js';
import { readBdf } from './bdf.js';
import { mappingFor } from './encoding.js';
import { readOutline } from './outline.js';
import { readPcf } from './pcf.js';
import { readPsf } from './psf.js';
import type { LoadedFont } from './source.js';

/** How a font file is read. */
export interface FontOptions {
  /** Dots to the em, 4-256. Outline fonts need it, and bitmap fonts ignore it. */
  readonly size?: number;
  /** The encoding of a bitmap font that names a wrong one or none, such as `'koi8-r'` or `'cp437'`. */
  readonly encoding?: string;
}

const checkOptions = check.record<FontOptions>({
  size: check.optional(check.number(4, 256)),
  encoding: check.optional(check.string),
});

/** Reads a BDF, PCF, PSF, TTF, OTF or WOFF font, gzipped or not. Glyphs are decoded when they are first used. */
export function loadFont(file: Uint8Array, options: FontOptions = {}): LoadedFont {
  const { size, encoding } = checkOptions(options, 'font');
  if (encoding !== undefined && !mappingFor(encoding))
    throw new DotglassError('bad-value', `"${encoding}" is not a known encoding.`);
  const { format, bytes } = identify(file);
  if (format === 'BDF') return readBdf(new TextDecoder().decode(bytes), encoding);
  if (format === 'PCF') return readPcf(bytes, encoding);
  if (format === 'PSF') return readPsf(bytes, encoding);
  if (format === 'outline') return readOutline(bytes, size);
  if (format === 'other font')
    throw new DotglassError(
      'unsupported',
      'WOFF2 files and font collections cannot be read. Save the font as TTF, OTF or WOFF.',
    );
  return damaged(`this is ${format ? 'an image, ' : ''}not a BDF, PCF, PSF, TTF, OTF or WOFF font.`);
}
