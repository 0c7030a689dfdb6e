import { greatest, pairs, sum } from 'd3-array';
import { foF2FromNmF2, TECU_PER_KM } from '../../shared/reconstruction/peak.js';
import {
  type MeasuredProfile,
  OTHER_MODELS,
  type OtherModel,
  type Sample,
  Unusable,
} from '../read/densities/measured.js';

/** A measured profile from its peak upwards. */
export interface Topside {
  nmF2: number;
  hmF2: number;
  /** The peak, then every sample above it up to the first wide gap. */
  curve: Sample[];
  /** The densities to score. */
  targets: Sample[];
  /** The densities to score under the peak. Only a table that is scored at its own altitudes has them. */
  under: Sample[];
  /** The peak is the lowest sample, so the true one may lie under it. */
  startsAtPeak: boolean;
}

/** km, where `--altitudes` is not given: those that occultations from an 800 km orbit measure well. */
const DEFAULT_ALTITUDES = [400, 500, 600, 700];
/** The same from an orbit as low as COSMIC-2's. */
const LOW_ORBIT_ALTITUDES = [350, 400, 450, 500];

/** km. A greater density under this range is sporadic E. */
export const PEAK_HEIGHTS = [150, 650];
const FOF2_RANGE = [0.5, 30];
export const UNIT_HINT = 'densities are in m^-3 unless the heading says otherwise, as in "ne (cm^-3)"';

function peakOf(profile: MeasuredProfile): Sample {
  const { nmF2, hmF2, samples } = profile;
  if (nmF2 !== undefined && hmF2 !== undefined) return { altitude: hmF2, ne: nmF2 };
  if (profile.atSetHeights || (nmF2 ?? hmF2) !== undefined) throw new Unusable('NmF2 or hmF2 is missing');
  const aboveE = samples.filter(({ altitude }) => altitude >= PEAK_HEIGHTS[0]);
  const peak = greatest(aboveE, ({ ne }) => ne);
  const lastOfE = samples.findLast(({ altitude }) => altitude < PEAK_HEIGHTS[0]);
  if (!peak || (peak === aboveE[0] && lastOfE && lastOfE.ne > peak.ne)) throw new Unusable('no F2 peak');
  return peak;
}

/** Densities fall exponentially, so they are interpolated in the logarithm. Undefined outside the curve. */
function densityOn(curve: Sample[], altitude: number): number | undefined {
  const next = curve.findIndex((sample) => sample.altitude >= altitude);
  const [below, above] = [curve[next - 1], curve[next]];
  if (above?.altitude === altitude) return above.ne;
  if (!below) return undefined;
  return (
    below.ne * (above.ne / below.ne) ** ((altitude - below.altitude) / (above.altitude - below.altitude))
  );
}

/** With the values of other models, where the samples on both sides have them. */
function sampleOn(curve: Sample[], altitude: number): Sample | undefined {
  const ne = densityOn(curve, altitude);
  if (ne === undefined) return undefined;
  const models = Object.keys(OTHER_MODELS).flatMap((model) => {
    const own = curve.map((sample) => ({ ...sample, ne: sample.models?.[model as OtherModel] ?? NaN }));
    const value = densityOn(own, altitude)!;
    return value > 0 ? [[model, value]] : [];
  });
  return { altitude, ne, models: Object.fromEntries(models) };
}

/** Other models' values are compared where the file gives them, unless altitudes are asked for. */
export function isScoredAtOwnAltitudes(profile: MeasuredProfile, altitudes?: readonly number[]): boolean {
  return profile.atSetHeights || (!altitudes && profile.samples.some(({ models }) => models));
}

/** TECU from the start of a curve up to an altitude on it. */
export function contentUpTo(curve: Sample[], top: number): number {
  const part = [
    ...curve.filter(({ altitude }) => altitude < top),
    { altitude: top, ne: densityOn(curve, top)! },
  ];
  const layers = pairs(part, (below, above) => {
    const change = Math.log(above.ne / below.ne);
    return (above.altitude - below.altitude) * below.ne * (change === 0 ? 1 : Math.expm1(change) / change);
  });
  return sum(layers) * TECU_PER_KM;
}

function isWideGap(below: Sample, above: Sample): boolean {
  return above.altitude - below.altitude > Math.max(100, 0.25 * below.altitude);
}

/** Throws `Unusable` for a profile that has no topside to score. */
export function topsideOf(profile: MeasuredProfile, altitudes?: readonly number[]): Topside {
  const peak = peakOf(profile);
  const foF2 = foF2FromNmF2(peak.ne);
  if (!(peak.altitude >= PEAK_HEIGHTS[0] && peak.altitude <= PEAK_HEIGHTS[1]))
    throw new Unusable(`the peak is outside ${PEAK_HEIGHTS.join(' to ')} km`);
  if (!(foF2 >= FOF2_RANGE[0] && foF2 <= FOF2_RANGE[1]))
    throw new Unusable(`the peak is outside ${FOF2_RANGE.join(' to ')} MHz; ${UNIT_HINT}`);

  const above = profile.samples.filter(({ altitude }) => altitude > peak.altitude);
  const curve = [peak];
  for (const sample of above) {
    if (isWideGap(curve.at(-1)!, sample)) break;
    if (sample.ne <= 0 && sample.altitude > (profile.trustedUpTo ?? Infinity)) break;
    curve.push(sample);
  }
  const { trustedUpTo = Infinity } = profile;
  const own = isScoredAtOwnAltitudes(profile, altitudes)
    ? profile.samples.filter(({ altitude }) => altitudes?.includes(altitude) ?? true)
    : undefined;
  const targets =
    own?.filter(({ altitude }) => altitude > peak.altitude) ??
    (altitudes ?? (trustedUpTo < 600 ? LOW_ORBIT_ALTITUDES : DEFAULT_ALTITUDES))
      .filter((altitude) => altitude <= trustedUpTo)
      .flatMap(
        (altitude) => sampleOn(curve, altitude) ?? above.find((each) => each.altitude === altitude) ?? [],
      );
  const under = own?.filter(({ altitude, ne }) => altitude <= peak.altitude && ne > 0) ?? [];
  if ([...curve, ...targets].some(({ ne }) => !(ne > 0)))
    throw new Unusable('a topside density is not positive');
  if (targets.some(({ ne }) => ne > 2 * peak.ne || ne < 1e6))
    throw new Unusable(`a topside density is far above the peak's or under 1e6 m^-3; ${UNIT_HINT}`);
  if (targets.length === 0) throw new Unusable('no density above the peak at the altitudes that are scored');
  return {
    nmF2: peak.ne,
    hmF2: peak.altitude,
    curve,
    targets,
    under,
    startsAtPeak: peak === profile.samples[0],
  };
}
