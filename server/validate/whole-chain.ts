// What the store alone gives at the time and place of a measurement, as a user who asks for a profile gets it.
import type { ProfileReply } from '../../shared/api.js';
import { SHAPE_NAMES } from '../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import type { Mapper } from '../maps/mapper.js';
import { type MeasuredProfile, type Sample, Unusable } from '../read/densities/measured.js';
import type { Prediction } from './comparison.js';
import { fittedWarnings } from './fitted-days.js';
import { placeOf } from './shape-inputs.js';
import { solvedValues, unsolvedWarnings } from './solved-values.js';
import { isScoredAtOwnAltitudes, PEAK_HEIGHTS, type Topside, topsideOf, UNIT_HINT } from './topside.js';

/** m^-3 and km. In cm^-3, or as a logarithm, any density falls under the first. */
const PLAUSIBLE = { leastDensity: 1e7, lowest: 90, highest: 20_200 };

export interface Chain {
  above: Prediction;
  /** Where the profile has densities to score under its peak. */
  under?: Prediction;
  /** Where it shows its peak: that peak, and the inputs of the paper's method and of `best`. */
  peaks?: { measured: Topside; paper: ProfileReply['inputs']; best: ProfileReply['inputs'] };
}

function plausible(samples: Sample[]): Sample[] {
  const { leastDensity, lowest, highest } = PLAUSIBLE;
  if (samples.some(({ ne }) => ne < leastDensity))
    throw new Unusable(`a density is under 1e7 m^-3; ${UNIT_HINT}`);
  if (samples.some(({ altitude }) => altitude < lowest || altitude > highest))
    throw new Unusable(`an altitude is outside ${lowest} to ${highest} km`);
  return samples;
}

/** Throws `Unusable` for a measurement that cannot be scored. */
export function wholeChain(measured: MeasuredProfile, mapper: Mapper, asked?: readonly number[]): Chain {
  const { samples, inSitu, atSetHeights } = measured;
  const hasNoPeak = inSitu || (measured.hmF2 === undefined && samples[0]?.altitude > PEAK_HEIGHTS[1]);
  const topside = hasNoPeak ? undefined : topsideOf(measured, asked);
  const [targets, under] = topside ? [topside.targets, topside.under] : [plausible(samples), []];
  const place = placeOf(measured, 'a map');

  const altitudes = [...targets, ...under].map(({ altitude }) => altitude);
  const paper = mapper.profile({ ...place, altitudes });
  const best = mapper.profile({ ...place, altitudes, profile: 'best' });
  const { inputs, sigma, climatology } = paper;
  const shapes = SHAPE_NAMES.map((profile) => reconstruct(inputs, { profile, altitudes, sigma }));
  // Remarks on one shape's solution would drown those on the inputs, which hold for all.
  const ofInputs = paper.warnings.filter((text) => !shapes.some((own) => own.warnings.includes(text)));
  const common = {
    scattered: !topside || (!atSetHeights && isScoredAtOwnAltitudes(measured, asked)),
    dip: inputs.dip,
    restsOn: paper.basis.summary,
  };
  const warnings = [
    ...unsolvedWarnings([...shapes, best]),
    ...fittedWarnings(place.time),
    ...ofInputs,
    ...best.warnings,
  ];
  const models = [...shapes, best].map(solvedValues);
  if (climatology) models.push({ model: 'climatology', label: 'climatology alone', ne: climatology.ne });
  const lower = { ne: best.ne.slice(targets.length), neSigma: best.neSigma.slice(targets.length) };
  return {
    above: { ...common, targets, warnings, models },
    under:
      under.length > 0
        ? { ...common, targets: under, warnings: [], models: [{ ...solvedValues(best), ...lower }] }
        : undefined,
    peaks:
      topside && !topside.startsAtPeak ? { measured: topside, paper: inputs, best: best.inputs } : undefined,
  };
}
