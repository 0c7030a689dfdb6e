// From one satellite's observations to levelled slant TEC along its line of sight.
import { RADIANS } from '../../shared/angles.js';
import { MINUTE } from '../../shared/time.js';
import { gpsToUtc, utcToGps } from '../read/gnss/gps-time.js';
import type { Arc, ArcCounts, Point } from './arcs.js';
import type { Period } from './bias-lookup.js';
import type { Carriers } from './carriers.js';
import type { Direction } from './geometry.js';
import { inTimeOrder } from './orbits.js';
import type { Sense } from './phase-sense.js';
import type { ChosenTrack } from './signal-choice.js';
import type { SkyPath } from './sky-path.js';

/** Biases are solved from the rays at whole multiples of this. */
export const BIAS_SAMPLING = 5 * MINUTE;

/** The line of sight to one satellite at one UTC time. */
export interface Ray extends Direction {
  time: number;
  satellite: string;
  /** Which of the station's receiver biases it has, and which of its arcs it is on. */
  channel: number;
  arc: number;
  /** TECU, with the satellite's bias taken out and the receiver's still in. */
  slant: number;
  /** Of the arc's level and the satellite's bias, TECU. */
  sigma: number;
}

/** Samples, each one satellite at one epoch, by what became of them. */
export interface SampleCounts extends ArcCounts {
  /** Those with two frequencies. */
  samples: number;
  singleFrequency: number;
  repeated: number;
  withoutOrbit: number;
  unhealthy: number;
  belowMask: number;
  withoutBias: number;
  inconsistent: number;
}

export function noCounts(): SampleCounts {
  return {
    samples: 0,
    singleFrequency: 0,
    repeated: 0,
    withoutOrbit: 0,
    unhealthy: 0,
    belowMask: 0,
    withoutBias: 0,
    inconsistent: 0,
    inShortArcs: 0,
    codeOutliers: 0,
    slips: 0,
    slipsRepaired: 0,
  };
}

export function addCounts(into: SampleCounts, more: SampleCounts): void {
  for (const name of Object.keys(into) as (keyof SampleCounts)[]) into[name] += more[name];
}

/** A receiver can follow a satellite a little below the horizon, but not this far. */
const UNDERGROUND = -5 * RADIANS;

export interface Viewing extends Period {
  path: SkyPath;
  carriers: Carriers;
  /** Radians. */
  mask: number;
}

/** Adds a track's usable samples to `points`, and returns how many of the others the orbit puts underground. */
function addPoints(
  { track, codes, phases, sense }: ChosenTrack & { sense: Sense },
  { path, carriers, mask, from, to }: Viewing,
  points: Point[],
  counts: SampleCounts,
): number {
  const { times, values, width, lostLock } = track;
  const { tecuPerMetre } = carriers;
  const [short, long] = carriers.wavelengths;
  const phaseBits = (1 << phases[0]) | (1 << phases[1]);
  let [underground, lost] = [0, 0];
  for (let row = 0, at = 0; row < times.length; row++, at += width) {
    const time = times[row];
    if (time < from || time >= to) continue;
    const phase1 = sense[0] * values[at + phases[0]];
    const phase2 = sense[1] * values[at + phases[1]];
    lost |= lostLock[row] & phaseBits;
    if (!phase1 || !phase2) {
      counts.singleFrequency++;
      continue;
    }
    counts.samples++;
    const elevation = path.elevationAt(time);
    if (elevation < UNDERGROUND) underground++;
    if (Number.isNaN(elevation)) counts.withoutOrbit++;
    else if (path.isUnhealthy(time)) counts.unhealthy++;
    else if (elevation < mask) counts.belowMask++;
    else {
      const range1 = values[at + codes[0]];
      const range2 = values[at + codes[1]];
      const narrowLane = (range1 / short + range2 / long) / (short + long);
      points.push({
        time,
        elevation,
        code: tecuPerMetre * (range2 - range1),
        phase: tecuPerMetre * (phase1 * short - phase2 * long),
        wideLane: phase1 - phase2 - narrowLane * (long - short),
        lostLock: lost !== 0,
      });
    }
    lost = 0;
  }
  return underground;
}

/** One satellite's points in time order; undefined if it was seen where its orbit says that it cannot have been. */
export function pointsOf(
  pieces: (ChosenTrack & { sense: Sense })[],
  viewing: Viewing,
  counts: SampleCounts,
): Point[] | undefined {
  const points: Point[] = [];
  const samplesBefore = counts.samples;
  let underground = 0;
  pieces
    .toSorted((a, b) => a.track.times[0] - b.track.times[0])
    .forEach((piece, index, all) => {
      const first = points.length;
      underground += addPoints(piece, viewing, points, counts);
      if (points[first] && index > 0 && piece.phaseNames !== all[index - 1].phaseNames)
        points[first].lostLock = true;
    });
  if (underground > (counts.samples - samplesBefore) / 20) {
    counts.inconsistent += points.length;
    return undefined;
  }
  if (points.every(({ time }, index) => index === 0 || time > points[index - 1].time)) return points;
  const ordered = inTimeOrder(points);
  counts.repeated += points.length - ordered.length;
  return ordered;
}

/** An arc's slant TEC at the whole UTC multiples of each spacing. */
export function resample({ times, slant }: Arc, spacings: number[]): Map<number, number> {
  const values = new Map<number, number>();
  const [first, last] = [gpsToUtc(times[0]), gpsToUtc(times.at(-1)!)];
  for (const spacing of new Set(spacings)) {
    let index = 0;
    for (let time = Math.ceil(first / spacing) * spacing; time <= last; time += spacing) {
      const gps = utcToGps(time);
      while (index < times.length - 2 && times[index + 1] < gps) index++;
      const share = (gps - times[index]) / (times[index + 1] - times[index]);
      values.set(time, slant[index] + share * (slant[index + 1] - slant[index]));
    }
  }
  return values;
}
