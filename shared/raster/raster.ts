import type { GridGeometry } from './grid.js';
import type { FieldLattice } from './lattice.js';
import { DEFAULT_ALTITUDE, type LayerName } from './layers.js';
import type { ProfileName } from '../reconstruction/profiles/shape.js';
import { gridAxes } from './axes.js';
import { computeCells } from './cells.js';

export interface RasterOptions {
  layer: LayerName;
  /** km; `DEFAULT_ALTITUDE` where the layer needs one. */
  altitude?: number;
  profile: ProfileName;
  /** The fields with no measurements. Values are then per cent above those that these give. */
  baseline?: FieldLattice;
  /** Gives the layer's standard deviation in place of its value: NaN for a layer that has none. */
  sigma?: boolean;
}

/** Row by row from the north-west. */
export interface Raster {
  /** NaN where masked. */
  values: Float32Array;
  /** Why, as an index into `STATUSES`. */
  status: Uint8Array;
}

/** One layer of a map. Inputs are never masked; what follows from them is, where it has no value. */
export function computeRaster(
  lattice: FieldLattice,
  geometry: GridGeometry,
  { layer, altitude = DEFAULT_ALTITUDE, ...options }: RasterOptions,
): Raster {
  const status = new Uint8Array(geometry.columns * geometry.rows);
  const values = computeCells(
    lattice,
    gridAxes(geometry),
    { layer, altitudes: [altitude], ...options },
    status,
  );
  return { values, status };
}
