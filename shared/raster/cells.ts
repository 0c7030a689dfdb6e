import { createColumn } from '../reconstruction/columns.js';
import type { ProfileName } from '../reconstruction/profiles/shape.js';
import { SOLVED } from '../reconstruction/solve-cell.js';
import { STATUSES } from '../reconstruction/status.js';
import type { Axes } from './axes.js';
import { sigmaKernel, valueKernel } from './kernels.js';
import type { FieldLattice } from './lattice.js';
import { LAYERS, type LayerName } from './layers.js';
import { RowSampler } from './row-sampler.js';

const NO_SOLUTION = STATUSES.indexOf('no-solution');

export interface CellOptions {
  layer: LayerName;
  /** km, in any order. A layer without altitude ignores them. */
  altitudes: readonly number[];
  profile: ProfileName;
  /** The fields with no measurements. Values are then per cent above those that these give. */
  baseline?: FieldLattice;
  /** Gives the layer's standard deviation in place of its value: NaN for a layer that has none. */
  sigma?: boolean;
}

/**
 * A layer over a block of cells, each solved on its own: row by row, with a cell's altitudes side by
 * side, and NaN where masked. `status`, if given, receives each value's index into `STATUSES`.
 */
export function computeCells(
  lattice: FieldLattice,
  axes: Axes,
  options: CellOptions,
  status?: Uint8Array,
): Float32Array<ArrayBuffer> {
  const values = plainCells(lattice, axes, options, status);
  if (!options.baseline) return values;
  const baseStatus = status && new Uint8Array(status.length);
  const base = plainCells(options.baseline, axes, { ...options, sigma: false }, baseStatus);
  const level = options.sigma ? 0 : 1;
  for (let at = 0; at < values.length; at++) {
    values[at] = base[at] > 0 ? 100 * (values[at] / base[at] - level) : NaN;
    if (status?.[at] === SOLVED && Number.isNaN(values[at])) status[at] = baseStatus![at] || NO_SOLUTION;
  }
  return values;
}

function plainCells(
  lattice: FieldLattice,
  { lats, lons }: Axes,
  { layer, altitudes, profile, sigma }: CellOptions,
  status?: Uint8Array,
): Float32Array<ArrayBuffer> {
  const { byAltitude } = LAYERS[layer];
  const bands = byAltitude ? altitudes.length : 1;
  const values = new Float32Array(lats.length * lons.length * bands);
  const [column, heights] = [createColumn(profile), Float64Array.from(altitudes)];
  const kernel = sigma
    ? sigmaKernel(layer, column, heights, profile === 'best')
    : valueKernel(layer, column, heights);
  const sampler = new RowSampler(lattice, lons);
  const solved = new Uint8Array(lons.length);
  lats.forEach((lat, row) => {
    let at = row * lons.length * bands;
    kernel((name) => sampler.sample(name, lat), values.subarray(at, at + lons.length * bands), solved);
    if (!status) return;
    for (let cell = 0; cell < lons.length; cell++) {
      const reason = solved[cell] === SOLVED && byAltitude ? column.tooLow : solved[cell];
      for (const end = at + bands; at < end; at++) status[at] = Number.isNaN(values[at]) ? reason : SOLVED;
    }
  });
  return values;
}
