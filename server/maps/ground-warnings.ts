// Where a profile is outside the ground that it was made for.
import { magneticLatitude } from '../../shared/fields/magnetic-latitude.js';
import { type Bbox, widthOf } from '../../shared/raster/grid.js';
import type { ProfileName } from '../../shared/reconstruction/profiles/shape.js';

/** Degrees. Under this dip the paper's k = 16 |sin I| makes the topside about twice too dense. */
const LEAST_DIP = 40;
/** Degrees of magnetic latitude. */
const [AURORAL_ZONE, POLAR_CAP] = [60, 75];
/** The auroral zone comes no nearer to the equator than this geographic latitude. */
const FIRST_LATITUDE = 40;
const PROBE_STEP = 10; // degrees

function probes(first: number, span: number): number[] {
  const steps = Math.ceil(span / PROBE_STEP);
  return Array.from({ length: steps + 1 }, (_, i) => first + (span * i) / Math.max(1, steps));
}

/** Without its sign. It stops looking in the polar cap, and gives 0 far from the auroral zone. */
function highestMagneticLatitude(time: number, bbox: Bbox): number {
  const lats = probes(bbox[1], bbox[3] - bbox[1]).filter((lat) => Math.abs(lat) >= FIRST_LATITUDE);
  let highest = 0;
  for (const lat of lats) {
    for (const lon of probes(bbox[0], widthOf(bbox))) {
      highest = Math.max(highest, Math.abs(magneticLatitude(time, lat, lon)));
      if (highest >= POLAR_CAP) return highest;
    }
  }
  return highest;
}

export function dipWarnings(leastDip: number, isPlace: boolean, profile?: ProfileName): string[] {
  if (leastDip >= LEAST_DIP || profile === 'best') return [];
  return [
    `The dip is under ${LEAST_DIP}° ${isPlace ? 'here' : 'in this area, or part of it'}. The paper's profile is for ` +
      'middle latitudes, and is about twice too dense at 850 km so near the magnetic equator; profile=best holds at every dip.',
  ];
}

/** `bbox` may be one place. `leastDip` is over it, without its sign. */
export function groundWarnings(time: number, bbox: Bbox, leastDip: number, profile?: ProfileName): string[] {
  const isPlace = bbox[1] === bbox[3];
  const warnings = dipWarnings(leastDip, isPlace, profile);
  const highest = highestMagneticLatitude(time, bbox);
  if (highest >= AURORAL_ZONE) {
    const zone =
      highest < POLAR_CAP
        ? 'auroral zone'
        : isPlace
          ? 'polar cap, beyond the auroral zone'
          : 'auroral zone and polar cap';
    warnings.push(
      `This ${isPlace ? 'place is in' : 'area reaches'} the ${zone}, where particle precipitation, convection and ` +
        'outflow shape the topside. The profile is made for lower latitudes and has none of them.',
    );
  }
  return warnings;
}
