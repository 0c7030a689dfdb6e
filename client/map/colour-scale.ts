import {
  interpolateCividis,
  interpolateMagma,
  interpolateRdBu,
  interpolateViridis,
  lab,
  range,
  rgb,
} from 'd3';
import type { Palette, Range } from '../state/view.js';

/** A palette of the user's choice, or that of departures: blue under zero, red over it. */
export type Ramp = Palette | 'diverging';

const RAMPS: Record<Ramp, (share: number) => string> = {
  viridis: interpolateViridis,
  cividis: interpolateCividis,
  magma: interpolateMagma,
  diverging: (share) => interpolateRdBu(1 - share),
};
const SHADES = 256;
const tables = new Map<Ramp, Uint32Array>();

/** RGBA bytes read as one number a colour, so that a pixel is one write. */
function tableOf(palette: Ramp): Uint32Array {
  if (!tables.has(palette)) {
    const colours = range(SHADES).map((shade) => rgb(RAMPS[palette](shade / (SHADES - 1))));
    const bytes = Uint8ClampedArray.from(colours.flatMap(({ r, g, b }) => [r, g, b, 255]));
    tables.set(palette, new Uint32Array(bytes.buffer));
  }
  return tables.get(palette)!;
}

/** One pixel a value, row by row. NaN is transparent; values past the range take its end colours. */
export function colouredImage(
  values: ArrayLike<number>,
  columns: number,
  [least, most]: Range,
  palette: Ramp,
): HTMLCanvasElement {
  const image = new ImageData(columns, values.length / columns);
  const pixels = new Uint32Array(image.data.buffer);
  const table = tableOf(palette);
  const scale = SHADES / (most - least);
  for (let cell = 0; cell < values.length; cell++) {
    const shade = Math.floor((values[cell] - least) * scale);
    if (!Number.isNaN(shade)) pixels[cell] = table[Math.max(0, Math.min(SHADES - 1, shade))];
  }
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: image.height });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}

export function colourAt(value: number, [least, most]: Range, palette: Ramp): string {
  return RAMPS[palette](Math.max(0, Math.min(1, (value - least) / (most - least))));
}

/** Black or white, whichever reads on this colour. */
export function inkOn(colour: string): string {
  return lab(colour).l > 56 ? '#10151c' : '#ffffff';
}
