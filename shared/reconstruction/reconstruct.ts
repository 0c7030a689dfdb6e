import type { Densities, ProfileInputs, Sigma, SolvedProfile } from '../api.js';
import { LOWEST_ALTITUDE } from './best/bottomside.js';
import { solvedInputs } from './best/solved-inputs.js';
import { createColumn } from './columns.js';
import { paperWarnings } from './paper-warnings.js';
import { DEFAULT_PROFILE } from './profiles/index.js';
import { type ProfileName, TOP_ALTITUDE } from './profiles/shape.js';
import { SOLVED } from './solve-cell.js';
import { STATUSES } from './status.js';

export interface ReconstructOptions {
  profile?: ProfileName;
  /** km. By default a set for plotting: see `plottingAltitudes`. */
  altitudes?: readonly number[];
  /** A missing entry counts as exact. With none at all, `neSigma` is null, or with `best` the shape's error. */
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
export function plottingAltitudes(hmF2: number, uth: number, lowest: number = hmF2): number[] {
  const altitudes = new Set([hmF2, uth, TOP_ALTITUDE]);
  let altitude = 0;
  for (const [top, spacing] of SPACINGS) while (altitude < top) altitudes.add((altitude += spacing));
  return [...altitudes].filter((each) => each >= lowest && each <= TOP_ALTITUDE).sort((a, b) => a - b);
}

/** The profile at one place (the paper's Section 3). Having no solution is a result, not an error. */
export function reconstruct(given: ProfileInputs, options: ReconstructOptions = {}): SolvedProfile {
  const profile = options.profile ?? DEFAULT_PROFILE;
  const isBest = profile === 'best';
  const sigma: Sigma = {
    tec: options.sigma?.tec ?? 0,
    foF2: options.sigma?.foF2 ?? 0,
    hmF2: options.sigma?.hmF2 ?? 0,
    uth: options.sigma?.uth ?? 0,
    bottomsideTec: options.sigma?.bottomsideTec ?? 0,
  };

  const column = createColumn(profile);
  // NmF2 goes as the square of foF2, which would hide a wrong sign.
  const peak = given.foF2 < 0 ? NaN : given.nmF2;
  const status = column.solve(
    peak,
    given.hmF2,
    given.topsideTec,
    given.bottomsideTec ?? NaN,
    given.uth,
    given.dip,
  );
  const solved = status === SOLVED;
  const { inputs, warnings } =
    solved && isBest
      ? solvedInputs(given)
      : { inputs: given, warnings: paperWarnings(status, column, given.dip) };
  const hasBand = solved && (isBest || Object.values(sigma).some((error) => error > 0));
  if (hasBand) column.propagate(sigma);

  const { hmF2, uth } = inputs;
  const altitudes = [...(options.altitudes ?? plottingAltitudes(hmF2, uth, isBest ? LOWEST_ALTITUDE : hmF2))];
  const along = (density: (altitude: number) => number): Densities =>
    altitudes
      .map((altitude) => (solved ? density(altitude) : NaN))
      .map((value) => (Number.isNaN(value) ? null : value));
  if (solved && inputs.bottomsideTec === null && altitudes.some((each) => each < hmF2 && column.ne(each) > 0))
    warnings.push('No bottomside content was given, so the profile under the peak is a typical one.');

  return {
    status: STATUSES[status],
    profile,
    inputs,
    sigma,
    warnings,
    solution: solved
      ? {
          scaleHeight: column.scaleHeight(),
          oxygenAtPeak: column.oxygen(hmF2),
          hydrogenAtPeak: column.hydrogen(hmF2),
        }
      : null,
    altitudes,
    ne: along((altitude) => column.ne(altitude)),
    oxygen: along((altitude) => column.oxygen(altitude)),
    hydrogen: along((altitude) => column.hydrogen(altitude)),
    neSigma: along((altitude) => (hasBand ? column.neSigma(altitude) : NaN)),
  };
}
