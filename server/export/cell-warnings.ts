import type { LayerName } from '../../shared/raster/layers.js';
import { gridAxes, thin } from '../../shared/raster/axes.js';
import { computeCells } from '../../shared/raster/cells.js';
import { USUAL_SCALE_HEIGHTS } from '../../shared/reconstruction/paper-warnings.js';
import { STATUS_TEXT, STATUSES } from '../../shared/reconstruction/status.js';
import type { GridProduct } from '../maps/product.js';

/** Cells looked at each way. The metadata go out before the values, so they cannot rest on all of them. */
const SAMPLE_SIDE = 32;

function howMany(found: number, sampled: number): string {
  return found === sampled ? 'All or nearly all' : found > sampled / 2 ? 'Most' : 'Some';
}

/** What NaN cannot say: why cells are masked, and whether solved ones are doubtful. */
export function cellWarnings({ lattice, geometry, layer, altitudes, profile }: GridProduct): string[] {
  const { lats, lons } = gridAxes(geometry);
  const axes = {
    lats: thin(lats, Math.min(lats.length, SAMPLE_SIDE)),
    lons: thin(lons, Math.min(lons.length, SAMPLE_SIDE)),
  };
  const status = new Uint8Array(axes.lats.length * axes.lons.length);
  const lowest = Math.min(...altitudes);
  const sample = (of: LayerName, reasons?: Uint8Array): Float32Array =>
    computeCells(lattice, axes, { layer: of, altitudes: [lowest], profile }, reasons);

  sample(layer, status);
  const warnings = STATUSES.flatMap((reason, code) => {
    const found = reason === 'ok' ? 0 : status.filter((each) => each === code).length;
    const where = reason === 'below-peak' ? ` at ${lowest} km` : '';
    return found > 0
      ? [`${howMany(found, status.length)} cells are masked${where}. ${STATUS_TEXT[reason]}.`]
      : [];
  });

  if (altitudes.length === 0 && layer !== 'scaleHeight') return warnings;
  const [least, greatest] = USUAL_SCALE_HEIGHTS;
  const unusual = sample('scaleHeight').filter((height) => height < least || height > greatest).length;
  if (unusual > 0) {
    warnings.push(
      `${howMany(unusual, status.length)} cells have an O+ scale height outside the usual ${least} to ${greatest} km: ` +
        'TEC and the peak may not belong together.',
    );
  }
  return warnings;
}
