import { median } from 'd3-array';
import type { SolvedProfile } from '../../shared/api.js';
import { PROFILE_NAMES } from '../../shared/reconstruction/profiles/shape.js';
import { reconstruct } from '../../shared/reconstruction/reconstruct.js';
import { STATUS_TEXT } from '../../shared/reconstruction/status.js';
import type { Mapper } from '../maps/mapper.js';
import { type Comparison, ComparisonBuilder, type Prediction } from './comparison.js';
import type { MeasuredProfile } from '../read/densities/measured.js';
import { type Score, score } from './scores.js';
import { coveredPlaceOf, shapeInputs } from './shape-inputs.js';
import { topsideOf } from './topside.js';

export interface ProfileValidation {
  profiles: number;
  /** Each shape, given the measured peak and content. */
  shape: Comparison & {
    /** The climatology's median share of the content, in per cent, where it supplied any. */
    modelledContent: number | null;
  };
  /** The whole map, given only the store. */
  map: Comparison & { peak: Record<'foF2' | 'hmF2', Score> | null };
}

/** The days of the cases behind `FITTED_LAW`. */
const FITTED_DAYS = [Date.UTC(2015, 0, 1), Date.UTC(2015, 0, 4)];
const FITTED_WARNING =
  'The varying shape was fitted to COSMIC profiles of these days (1 to 3 January 2015), so its score on them is not independent.';
const LOWEST_SAMPLE_WARNING = 'The lowest sample is the densest, and was taken as the peak.';

function shapesOf(solved: SolvedProfile[], time: number = NaN): Omit<Prediction, 'restsOn'> {
  return {
    models: solved.map(({ profile, ne }) => ({ model: profile, label: profile, ne })),
    warnings: [
      ...solved.filter(({ status }) => status !== 'ok').map(({ status }) => `${STATUS_TEXT[status]}.`),
      ...(time >= FITTED_DAYS[0] && time < FITTED_DAYS[1] ? [FITTED_WARNING] : []),
    ],
  };
}

/** Scores every shape twice over, and keeps the two questions apart. */
export async function validateProfiles(
  profiles: AsyncIterable<MeasuredProfile> | Iterable<MeasuredProfile>,
  mapper: Mapper,
  altitudes?: readonly number[],
): Promise<ProfileValidation> {
  const [shape, map] = [new ComparisonBuilder('shape'), new ComparisonBuilder('map')];
  const modelledShares: (number | undefined)[] = [];
  const peakErrors = { foF2: [] as number[], hmF2: [] as number[] };
  let count = 0;

  for await (const measured of profiles) {
    count++;
    shape.add(measured, () => {
      const topside = topsideOf(measured, altitudes);
      const { inputs, restsOn, modelledShare } = shapeInputs(measured, topside);
      const heights = topside.targets.map((target) => target.altitude);
      const solved = PROFILE_NAMES.map((profile) => reconstruct(inputs, { profile, altitudes: heights }));
      const { models, warnings } = shapesOf(solved, measured.time);
      if (topside.startsAtPeak) warnings.push(LOWEST_SAMPLE_WARNING);
      modelledShares.push(modelledShare);
      return { targets: topside.targets, restsOn, models, warnings };
    });

    map.add(measured, () => {
      const { targets, nmF2, hmF2 } = topsideOf(measured, altitudes);
      const place = coveredPlaceOf(measured, 'a map');
      const heights = targets.map((target) => target.altitude);
      const reply = mapper.profile({ ...place, altitudes: heights });
      const { inputs, basis, climatology } = reply;
      const solved = PROFILE_NAMES.map((profile) => reconstruct(inputs, { profile, altitudes: heights }));
      const { models, warnings } = shapesOf(solved, measured.time);
      // Those about the inputs hold for every shape.
      warnings.push(...reply.warnings.filter((text) => !solved.some((own) => own.warnings.includes(text))));
      if (climatology) models.push({ model: 'climatology', label: 'climatology alone', ne: climatology.ne });
      peakErrors.foF2.push(Math.sqrt(inputs.nmF2 / nmF2) - 1);
      peakErrors.hmF2.push(inputs.hmF2 / hmF2 - 1);
      return { targets, restsOn: basis.summary, models, warnings };
    });
  }

  const share = median(modelledShares);
  const peak =
    peakErrors.foF2.length > 0 ? { foF2: score(peakErrors.foF2), hmF2: score(peakErrors.hmF2) } : null;
  return {
    profiles: count,
    shape: { ...shape.result(), modelledContent: share === undefined ? null : Math.round(100 * share) },
    map: { ...map.result(), peak },
  };
}
