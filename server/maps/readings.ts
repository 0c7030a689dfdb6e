import { QUANTITIES, type Station } from '../../shared/api.js';
import type { StationReading } from '../../shared/fields/analysis.js';
import { HOUR, MINUTE } from '../../shared/time.js';
import type { Observation } from '../read/format.js';
import { type Archive, isTrusted } from '../store/archive.js';

/** Observations on both sides of a time, at most this far apart, are interpolated. */
export const MAX_GAP = HOUR;
/** Failing that, one at most this far away counts. */
export const MAX_AGE = 15 * MINUTE;

const MEASURED = [...QUANTITIES, 'tecSigma', 'b0', 'b1'] as const;
type Measured = (typeof MEASURED)[number];
/** What a sounding's confidence score speaks of. */
const SCORED = new Set<Measured>(['foF2', 'hmF2', 'bottomsideTec', 'b0', 'b1']);

/** What one station says of one time. */
export interface Reading extends StationReading {
  station: Station;
  /** Its nearest observation, trusted or not. */
  nearest: Observation;
}

export function nearestInTime(observations: readonly Observation[], time: number): Observation | undefined {
  let nearest: Observation | undefined;
  for (const each of observations) {
    if (!nearest || Math.abs(each.time - time) < Math.abs(nearest.time - time)) nearest = each;
  }
  return nearest;
}

function valueAt(observations: readonly Observation[], name: Measured, time: number): number | undefined {
  let before: Observation | undefined;
  let after: Observation | undefined;
  for (const each of observations) {
    if (each[name] === undefined) continue;
    if (each.time <= time) before = each;
    else after ??= each;
  }
  if (before && after && after.time - before.time <= MAX_GAP) {
    const share = (time - before.time) / (after.time - before.time);
    return before[name]! + share * (after[name]! - before[name]!);
  }
  const nearest = nearestInTime(
    [before, after].filter((each) => each !== undefined),
    time,
  );
  return nearest && Math.abs(nearest.time - time) <= MAX_AGE ? nearest[name] : undefined;
}

/** By code, every station with an observation within an hour of the time. Its `values` may be empty. */
export function readingsAt(
  archive: Archive,
  stations: Map<string, Station>,
  time: number,
): Map<string, Reading> {
  const byStation = new Map<string, Observation[]>();
  for (const observation of archive.observationsBetween(time - MAX_GAP, time + MAX_GAP)) {
    const list = byStation.get(observation.station);
    if (list) list.push(observation);
    else byStation.set(observation.station, [observation]);
  }
  const readings = new Map<string, Reading>();
  for (const code of [...byStation.keys()].sort()) {
    const [station, observations] = [stations.get(code), byStation.get(code)!];
    if (!station) continue;
    const trusted = observations.filter(isTrusted);
    const values: Reading['values'] = {};
    for (const name of MEASURED) {
      const value = valueAt(SCORED.has(name) ? trusted : observations, name, time);
      if (value !== undefined) values[name] = value;
    }
    readings.set(code, { station, values, nearest: nearestInTime(observations, time)! });
  }
  return readings;
}
