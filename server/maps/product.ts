import type { Interpolation, Provenance } from '../../shared/api.js';
import type { GridGeometry } from '../../shared/raster/grid.js';
import type { FieldLattice } from '../../shared/raster/lattice.js';
import type { LayerName } from '../../shared/raster/layers.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';

/** All that an export is made from. It is plain data, so it crosses threads. */
export interface GridProduct {
  lattice: FieldLattice;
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
