import type { Densities, ProfileInputs, Sigma, SolvedProfile } from '../api.js';
import { DEFAULT_PROFILE, PROFILES } from './profiles/index.js';
import { densityAt, emptySolution, type ProfileName, TOP_ALTITUDE } from './profiles/shape.js';
import { SOLVED, solveCell } from './solve-cell.js';
import { STATUSES } from './status.js';
import { NeUncertainty } from './uncertainty.js';

/** Degrees. Past it field lines may be open, and the paper warns that its factor fails. */
export const MAX_TRUSTED_DIP = 75;
/** km. An O+ scale height outside it suggests that TEC and the peak do not belong together. */
export const USUAL_SCALE_HEIGHTS = [15, 250] as const;

export interface ReconstructOptions {
  profile?: ProfileName;
  /** km. By default a set for plotting: see `plottingAltitudes`. */
  altitudes?: readonly number[];
  /** A missing entry counts as exact. With none at all, `neSigma` is null. */
  sigma?: Partial<Sigma>;
}

/** Up to each altitude, the spacing; km. */
const SPACINGS = [
  [600, 10],
  [1000, 20],
  [2000, 50],
  [5000, 200],
  [20_000, 1000],
];

/** The peak, the transition height and round altitudes up to the GPS orbit, closest together low down. */
export function plottingAltitudes(hmF2: number, uth: number): number[] {
  const altitudes = new Set([hmF2, uth, TOP_ALTITUDE]);
  let altitude = 0;
  for (const [top, spacing] of SPACINGS) while (altitude < top) altitudes.add((altitude += spacing));
  return [...altitudes].filter((each) => each >= hmF2 && each <= TOP_ALTITUDE).sort((a, b) => a - b);
}

function warningsFor(dip: number, scaleHeight: number): string[] {
  const warnings = [];
  const [least, greatest] = USUAL_SCALE_HEIGHTS;
  if (Math.abs(dip) > MAX_TRUSTED_DIP) {
    warnings.push(
      `The dip of ${dip.toFixed(1)}° is steeper than ${MAX_TRUSTED_DIP}°: at high latitude the method overstates H+.`,
    );
  }
  if (scaleHeight < least || scaleHeight > greatest) {
    warnings.push(
      `The O+ scale height of ${scaleHeight.toFixed(1)} km is outside the usual ${least} to ${greatest} km: ` +
        'TEC and the peak may not belong together.',
    );
  }
  return warnings;
}

/** The topside profile at one place (the paper's Section 3). Having no solution is a result, not an error. */
export function reconstruct(inputs: ProfileInputs, options: ReconstructOptions = {}): SolvedProfile {
  const { nmF2, hmF2, topsideTec, bottomsideTec, uth, dip } = inputs;
  const profile = options.profile ?? DEFAULT_PROFILE;
  const shape = PROFILES[profile];
  const altitudes = [...(options.altitudes ?? plottingAltitudes(hmF2, uth))];
  const sigma: Sigma = {
    tec: options.sigma?.tec ?? 0,
    foF2: options.sigma?.foF2 ?? 0,
    hmF2: options.sigma?.hmF2 ?? 0,
    uth: options.sigma?.uth ?? 0,
    bottomsideTec: options.sigma?.bottomsideTec ?? 0,
  };

  const unit = emptySolution();
  // NmF2 goes as the square of foF2, which would hide a wrong sign.
  const status = solveCell(shape, inputs.foF2 < 0 ? NaN : nmF2, hmF2, topsideTec, uth, dip, unit);
  const solved = status === SOLVED;
  const uncertainty = new NeUncertainty(shape);
  const hasBand =
    Object.values(sigma).some((error) => error > 0) &&
    uncertainty.solve(nmF2, hmF2, topsideTec, bottomsideTec ?? 0, uth, dip, sigma) === SOLVED;
  const above = (density: (altitude: number) => number | null): Densities =>
    altitudes.map((altitude) => (solved && altitude >= hmF2 ? density(altitude) : null));

  return {
    status: STATUSES[status],
    profile,
    inputs,
    sigma,
    warnings: solved ? warningsFor(dip, unit.scaleHeight) : [],
    solution: solved
      ? {
          scaleHeight: unit.scaleHeight,
          oxygenAtPeak: nmF2 * unit.oxygen,
          hydrogenAtPeak: nmF2 * unit.hydrogen,
        }
      : null,
    altitudes,
    ne: above((altitude) => nmF2 * densityAt(shape, unit, altitude - hmF2)),
    oxygen: above((altitude) => nmF2 * shape.oxygenAt(unit, altitude - hmF2)),
    hydrogen: above((altitude) => nmF2 * shape.hydrogenAt(unit, altitude - hmF2)),
    neSigma: above((altitude) => (hasBand ? uncertainty.at(altitude) : null)),
  };
}
