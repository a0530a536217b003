import type { Picture } from './picture.js';

/** How an image meets a size of another shape: whole with margins, filling it, or cut out of the middle unscaled. */
export type Fit = 'contain' | 'cover' | 'crop';

/** Brightness and opacity, from 0 to 255, at the final size. */
export interface Levels {
  readonly width: number;
  readonly height: number;
  readonly gray: Float32Array;
  readonly alpha: Float32Array;
}

/** Fits a picture to a size, averaging the pixels that each dot covers. Margins are transparent. */
export function resample(picture: Picture, width: number, height: number, fit: Fit): Levels {
  if (width === picture.width && height === picture.height) {
    return {
      width,
      height,
      gray: new Float32Array(picture.gray),
      alpha: picture.alpha ? new Float32Array(picture.alpha) : new Float32Array(width * height).fill(255),
    };
  }
  const ratios = [width / picture.width, height / picture.height];
  const scale = fit === 'crop' ? 1 : fit === 'cover' ? Math.max(...ratios) : Math.min(...ratios);
  const [drawnWidth, drawnHeight] = [picture.width, picture.height].map((side) =>
    Math.max(1, Math.round(side * scale)),
  );
  const [left, top] = [Math.floor((width - drawnWidth) / 2), Math.floor((height - drawnHeight) / 2)];
  const [across, down] = [picture.width / drawnWidth, picture.height / drawnHeight];
  const levels = {
    width,
    height,
    gray: new Float32Array(width * height),
    alpha: new Float32Array(width * height),
  };

  for (let y = Math.max(0, top); y < Math.min(height, top + drawnHeight); y++) {
    const [y1, y2] = [(y - top) * down, Math.min(picture.height, (y - top + 1) * down)];
    for (let x = Math.max(0, left); x < Math.min(width, left + drawnWidth); x++) {
      const [x1, x2] = [(x - left) * across, Math.min(picture.width, (x - left + 1) * across)];
      let [light, opacity] = [0, 0];
      for (let row = Math.floor(y1); row < y2; row++) {
        for (let column = Math.floor(x1); column < x2; column++) {
          const at = row * picture.width + column;
          // Weighting by opacity keeps the colour of transparent pixels out of the edges.
          const weight =
            (Math.min(y2, row + 1) - Math.max(y1, row)) *
            (Math.min(x2, column + 1) - Math.max(x1, column)) *
            (picture.alpha?.[at] ?? 255);
          light += weight * picture.gray[at];
          opacity += weight;
        }
      }
      levels.gray[y * width + x] = opacity ? light / opacity : 255;
      levels.alpha[y * width + x] = opacity / (across * down);
    }
  }
  return levels;
}
