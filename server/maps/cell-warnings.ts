import { gridAxes, thin } from '../../shared/raster/axes.js';
import { type CellOptions, computeCells } from '../../shared/raster/cells.js';
import { MEASURED_FLOOR, TRY_BEST, USUAL_SCALE_HEIGHTS } from '../../shared/reconstruction/paper-warnings.js';
import { STATUS_TEXT, STATUSES } from '../../shared/reconstruction/status.js';
import type { GridProduct } from './product.js';

/** Cells looked at each way. A file's metadata go out before its values, so they cannot rest on all of them. */
const SAMPLE_SIDE = 24;

/** What NaN cannot say: why cells are masked, and whether those of the paper's method are unphysical. */
export function cellWarnings({
  lattice,
  baseline,
  geometry,
  layer,
  altitudes,
  profile,
}: GridProduct): string[] {
  const { lats, lons } = gridAxes(geometry);
  const axes = {
    lats: thin(lats, Math.min(lats.length, SAMPLE_SIDE)),
    lons: thin(lons, Math.min(lons.length, SAMPLE_SIDE)),
  };
  const status = new Uint8Array(axes.lats.length * axes.lons.length);
  const lowest = Math.min(...altitudes);
  const sample = (change: Partial<CellOptions>, reasons?: Uint8Array): Float32Array =>
    computeCells(lattice, axes, { layer, altitudes: [lowest], profile, ...change }, reasons);
  const warnings: string[] = [];
  function warn({ length }: ArrayLike<number>, text: string): void {
    const howMany =
      length === status.length ? 'All or nearly all' : length > status.length / 2 ? 'Most' : 'Some';
    if (length > 0) warnings.push(`${howMany} cells ${text}`);
  }

  const isPaper = profile !== 'best';
  sample({ baseline }, status);
  STATUSES.forEach((reason, code) => {
    if (reason === 'ok') return;
    const isTooLow = reason === 'below-peak' || reason === 'below-ionosphere';
    warn(
      status.filter((each) => each === code),
      `are masked${isTooLow ? ` at ${lowest} km` : ''}. ${STATUS_TEXT[reason]}.${isPaper && !isTooLow ? ` ${TRY_BEST}` : ''}`,
    );
  });
  if (!isPaper || (altitudes.length === 0 && layer !== 'scaleHeight')) return warnings;

  const [least, greatest] = USUAL_SCALE_HEIGHTS;
  const isUnusual = (height: number): boolean => height < least || height > greatest;
  const heights = sample({ layer: 'scaleHeight' });
  warn(
    heights.filter(isUnusual),
    `have an O+ scale height outside the usual ${least} to ${greatest} km: TEC and the peak may not belong together. ${TRY_BEST}`,
  );
  const { altitude, least: floor } = MEASURED_FLOOR;
  warn(
    sample({ layer: 'ne', altitudes: [altitude] }).filter(
      (ne, cell) => ne < floor && !isUnusual(heights[cell]),
    ),
    `have a profile whose upper part is unphysical: under ${floor.toExponential(0)} m^-3 at ${altitude} km, where measurements show more. ${TRY_BEST}`,
  );
  return warnings;
}
