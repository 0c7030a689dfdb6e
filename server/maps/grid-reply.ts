import type { GridReply } from '../../shared/api.js';
import { median } from '../../shared/median.js';
import { tidyDegrees } from '../../shared/raster/axes.js';
import { computeRaster } from '../../shared/raster/raster.js';
import { STATUSES } from '../../shared/reconstruction/status.js';
import { cellWarnings } from './cell-warnings.js';
import { type GridProduct, unitOf } from './product.js';
import { sevenDigits } from './seven-digits.js';

/** Sorting every node of a global lattice would take as long as solving its cells. */
const MOST_SORTED = 2000;

function typical(plane: ArrayLike<number>): number {
  const count = Math.min(plane.length, MOST_SORTED);
  return median(new Float64Array(count).map((_, i) => plane[Math.floor((i * plane.length) / count)]));
}

export function gridReply(product: GridProduct): GridReply {
  const { lattice, baseline, geometry, layer, altitudes, profile, provenance } = product;
  const raster = computeRaster(lattice, geometry, { layer, altitude: altitudes[0], profile, baseline });
  const masked: GridReply['masked'] = {};
  const values: GridReply['values'] = [];
  for (let cell = 0; cell < raster.values.length; cell++) {
    const value = raster.values[cell];
    if (Number.isNaN(value)) {
      const status = STATUSES[raster.status[cell]];
      masked[status] = (masked[status] ?? 0) + 1;
      values.push(null);
    } else values.push(sevenDigits(value));
  }
  const { planes } = lattice;
  const [west, south, east, north] = geometry.bbox;
  return {
    ...geometry,
    bbox: [west, south, east > 180 && east - west < 360 - 1e-9 ? tidyDegrees(east - 360) : east, north],
    layer,
    altitude: altitudes[0] ?? null,
    profile,
    compare: baseline ? 'climatology' : null,
    unit: unitOf({ layer, baseline }),
    ...provenance,
    warnings: [...provenance.warnings, ...cellWarnings(product)],
    sigma: {
      tec: typical(planes.tecSigma),
      foF2: typical(planes.foF2Sigma),
      hmF2: typical(planes.hmF2Sigma),
      uth: typical(planes.uthSigma),
      bottomsideTec: typical(planes.bottomsideTecSigma),
    },
    masked,
    values,
  };
}
