import type { LayerRange } from '../api.js';
import { median } from '../median.js';
import type { ProfileName } from '../reconstruction/profiles/shape.js';
import type { Axes } from './axes.js';
import { computeCells } from './cells.js';
import type { FieldLattice } from './lattice.js';
import { DEFAULT_ALTITUDE, type LayerName } from './layers.js';

/** The share of values that may lie off each end, so that a few wild cells do not flatten the rest. */
const TAIL = 0.005;
const FRACTIONS: readonly LayerName[] = ['hydrogenFraction', 'measured'];

export interface DayRangeOptions {
  layer: LayerName;
  altitude?: number;
  profile: ProfileName;
  /** For values that are per cent above the baseline's. */
  compare?: boolean;
}

function axesOf({ west, north, step, columns, rows }: FieldLattice): Axes {
  return {
    lats: new Float64Array(rows).map((_, row) => north - row * step),
    lons: new Float64Array(columns).map((_, column) => west + column * step),
  };
}

/**
 * What a colour scale must span to hold a layer through a day; null where it has no value. It holds the quiet
 * day too, so that a storm stands out, and one sigma either way, so that it shows no detail that is not known.
 */
export function dayRange(
  samples: readonly { lattice: FieldLattice; baseline: FieldLattice }[],
  { layer, altitude = DEFAULT_ALTITUDE, profile, compare = false }: DayRangeOptions,
): LayerRange | null {
  const cells = (of: 'lattice' | 'baseline', sigma: boolean): number[] =>
    samples.flatMap((sample) => {
      const baseline = compare ? sample.baseline : undefined;
      const options = { layer, altitudes: [altitude], profile, baseline, sigma };
      return Array.from(computeCells(sample[of], axesOf(sample[of]), options).filter(Number.isFinite));
    });
  const ends = (values: number[]): number[] => {
    const sorted = Float64Array.from(values).sort();
    return values.length > 0
      ? [TAIL, 1 - TAIL].map((share) => sorted[Math.round(share * (sorted.length - 1))])
      : [];
  };

  const found = ends(cells('lattice', false));
  if (found.length === 0) return null;
  const sigma = median(cells('lattice', true)) || 0;
  if (compare) {
    const widest = Math.max(-found[0], found[1], sigma, 1);
    return { low: -widest, high: widest, sigma };
  }
  if (layer === 'measured') return { low: 0, high: 1, sigma };

  found.push(...ends(cells('baseline', false)));
  const [least, greatest] = [Math.min(...found), Math.max(...found)];
  if (greatest - least >= 2 * sigma) return { low: least, high: greatest, sigma };
  // The low end stays above zero, for scales that are logarithmic.
  const low = Math.max(least / 2, (least + greatest) / 2 - sigma);
  return { low, high: Math.min(low + 2 * sigma, FRACTIONS.includes(layer) ? 1 : Infinity), sigma };
}
