import type { LayerName } from '../../shared/raster/layers.js';
import { MEASURED_FLOOR, TRY_BEST } from '../../shared/reconstruction/paper-warnings.js';
import { memo } from '../state/memo.js';
import { quantityText } from '../text/quantities.js';
import { maskShares, solveSlice, type Picture, type Slice } from './picture.js';

/** The shares of a value at which its standard deviation makes the smallest dot, and the largest. */
const [FROM, TO] = [0.03, 0.5];
/** A sigma costs several solutions and varies slowly, so it is solved for one cell in this many each way. */
const STRIDE = 5;

/** Layers that are themselves a statement of doubt. */
const UNDOTTED: LayerName[] = ['tecSigma', 'neSigma', 'measured'];

export function hasSigma({ layer }: Slice): boolean {
  return !UNDOTTED.includes(layer);
}

export const DOTS_NOTE = `Dots grow with this layer’s uncertainty, ${FROM * 100}% to ${TO * 100}%`;

/** Pixels; 0 where the value is well known. */
export function dotRadius(share: number): number {
  return share >= FROM ? 0.45 + 0.7 * Math.min(1, Math.log(share / FROM) / Math.log(TO / FROM)) : 0;
}

/** The radius of the dot on each cell of a picture. */
export const dotRadii = memo((picture: Picture): ((row: number, column: number) => number) => {
  if (!hasSigma(picture)) return () => 0;
  const { bbox, step, columns, rows } = picture.geometry;
  const coarse = {
    bbox,
    step: step * STRIDE,
    columns: Math.ceil(columns / STRIDE),
    rows: Math.ceil(rows / STRIDE),
  };
  const [values, sigmas] = [false, true].map((sigma) => solveSlice(picture, coarse, sigma).values);
  // A departure is a ratio less one, and a fraction's sigma is already a share of the whole.
  const whole = (value: number): number =>
    picture.compare ? value + 100 : picture.layer === 'hydrogenFraction' ? 1 : value;
  const radii = sigmas.map((sigma, cell) => dotRadius(sigma / whole(values[cell])));
  return (row, column) => radii[Math.floor(row / STRIDE) * coarse.columns + Math.floor(column / STRIDE)];
});

/** The page solves its own cells, so the server cannot warn of what the paper's method makes of them. */
export const cellWarnings = memo((picture: Picture): string[] => {
  const { profile, layer, compare, altitude, extent } = picture;
  if (profile === 'best') return [];
  const unsolved = maskShares(picture).some(([status]) => status !== 'below-peak');
  const tooThin =
    layer === 'ne' &&
    !compare &&
    altitude <= MEASURED_FLOOR.altitude &&
    extent &&
    extent[0] < MEASURED_FLOOR.least;
  return [
    unsolved && `The paper's method has no solution in some cells. ${TRY_BEST}`,
    tooThin &&
      `Some densities are unphysical: measurements stay above ${quantityText(MEASURED_FLOOR.least, 'm^-3', 1)}. ${TRY_BEST}`,
  ].filter((warning) => typeof warning === 'string');
});
