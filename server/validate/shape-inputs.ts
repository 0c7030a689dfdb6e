import { range } from 'd3-array';
import type { ProfileInputs } from '../../shared/api.js';
import type { Conditions } from '../../shared/fields/climatology/climatology.js';
import { PROFILE_HEIGHTS } from '../../shared/fields/climatology/weights.js';
import { magneticDip } from '../../shared/fields/dip.js';
import type { Position } from '../../shared/raster/grid.js';
import { foF2FromNmF2 } from '../../shared/reconstruction/peak.js';
import { loadClimatology } from '../maps/climatology.js';
import { solarFluxAt } from '../maps/solar-flux.js';
import { type MeasuredProfile, Unusable } from '../read/densities/measured.js';
import { contentUpTo, type Topside } from './topside.js';

/** km above the peak. With less, most of the content would be the climatology's. */
const LEAST_MEASURED_SPAN = 200;
const STEP = 10;

export interface ShapeInputs {
  inputs: ProfileInputs;
  /** Where the content and the transition height come from. */
  restsOn: string;
  /** The climatology's share of the content, where it has one. */
  modelledShare?: number;
}

export function placeOf({ time, lat, lon }: MeasuredProfile, needed: string): Position & { time: number } {
  if (time === undefined || lat === undefined || lon === undefined)
    throw new Unusable(`no time and position, which ${needed} needs`);
  return { time, lat, lon };
}

function conditionsOf(profile: MeasuredProfile, filled: string): Conditions {
  const place = placeOf(profile, `filling in ${filled}`);
  return { ...place, f107: solarFluxAt(place.time).value };
}

/** TECU: the measured part, from the peak to the profile's top, and the climatology's above that. */
function contentOf(
  profile: MeasuredProfile,
  { curve, hmF2 }: Topside,
): { measured: number; modelled: number } {
  const conditions = conditionsOf(profile, 'topsideTec');
  const climatology = loadClimatology();
  const own = climatology.at(conditions);
  const altitudes = range(0, PROFILE_HEIGHTS.at(-1)!, STEP).map((z) => own.hmF2 + z);
  const top = Math.min(curve.at(-1)!.altitude, profile.trustedUpTo ?? Infinity, altitudes.at(-1)!);
  if (top < Math.max(hmF2 + LEAST_MEASURED_SPAN, own.hmF2))
    throw new Unusable(`it ends, or has a wide gap, under ${LEAST_MEASURED_SPAN} km above the peak`);
  const ownCurve = climatology
    .profile(conditions, altitudes)
    .map((ne, i) => ({ altitude: altitudes[i], ne: ne! }));
  return {
    measured: contentUpTo(curve, top),
    modelled: Math.max(0, own.topsideTec - contentUpTo(ownCurve, top)),
  };
}

function dipOf(profile: MeasuredProfile, hmF2: number): number {
  const { time, lat, lon } = placeOf(profile, 'filling in dip');
  return magneticDip(time, lat, lon, hmF2);
}

/** What a shape is given: the measured peak and content, with whatever the file lacks filled in. */
export function shapeInputs(profile: MeasuredProfile, topside: Topside): ShapeInputs {
  const { nmF2, hmF2 } = topside;
  const parts = profile.topsideTec === undefined ? contentOf(profile, topside) : undefined;
  const topsideTec = parts ? parts.measured + parts.modelled : profile.topsideTec!;
  const uth = profile.uth ?? loadClimatology().at(conditionsOf(profile, 'uth')).uth;
  const dip = profile.dip ?? dipOf(profile, hmF2);
  const top = profile.trustedUpTo ? `${profile.trustedUpTo} km at most` : 'its top';
  const content = parts ? `the profile up to ${top} and the climatology above` : 'the file';
  return {
    inputs: { tec: null, bottomsideTec: null, topsideTec, foF2: foF2FromNmF2(nmF2), nmF2, hmF2, uth, dip },
    restsOn: `content from ${content}; UTH from the ${profile.uth === undefined ? 'climatology' : 'file'}`,
    modelledShare: parts && parts.modelled / topsideTec,
  };
}
