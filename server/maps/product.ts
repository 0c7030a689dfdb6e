import type { Interpolation, Provenance } from '../../shared/api.js';
import type { GridGeometry } from '../../shared/raster/grid.js';
import type { FieldLattice } from '../../shared/raster/lattice.js';
import { type LayerName, LAYERS } from '../../shared/raster/layers.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';

/** All that an export is made from. It is plain data, so it crosses threads. */
export interface GridProduct {
  lattice: FieldLattice;
  /** With `compare`: the fields with no measurements. Values are then per cent above theirs. */
  baseline?: FieldLattice;
  geometry: GridGeometry;
  layer: LayerName;
  /** km; empty for a layer without altitude. */
  altitudes: number[];
  profile: ProfileName;
  interpolation: Interpolation;
  /** Which stations were chosen or excluded; may be empty. */
  selection: string;
  provenance: Provenance;
  /** Added by `encodeGrid`. */
  fingerprint?: string;
}

export function unitOf({ layer, baseline }: Pick<GridProduct, 'layer' | 'baseline'>): string {
  return baseline ? '%' : LAYERS[layer].unit;
}
