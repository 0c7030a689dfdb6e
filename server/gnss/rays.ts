// From one satellite's observations to levelled slant TEC along its line of sight.
import { RADIANS } from '../../shared/angles.js';
import { MINUTE } from '../../shared/time.js';
import { gpsToUtc, utcToGps } from '../read/gnss/gps-time.js';
import type { Arc, ArcCounts } from './arcs.js';
import type { Period } from './bias-lookup.js';
import type { Carriers } from './carriers.js';
import type { Direction } from './geometry.js';
import { inTimeOrder } from './orbits.js';
import type { Sense } from './phase-sense.js';
import { pointsFrom, type Points } from './points.js';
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

type Piece = ChosenTrack & { sense: Sense };

export interface Viewing extends Period {
  path: SkyPath;
  carriers: Carriers;
  /** Radians. */
  mask: number;
}

/** Gathers the usable samples of one satellite. */
class PointList {
  readonly points: Points;
  length = 0;
  /** Samples that the orbit puts below the horizon. */
  underground = 0;
  ordered = true;

  constructor(
    capacity: number,
    private readonly viewing: Viewing,
    private readonly counts: SampleCounts,
  ) {
    this.points = pointsFrom(() => new Float64Array(capacity));
  }

  add({ track, codes, phases, sense }: Piece): void {
    const { points, counts } = this;
    const { path, carriers, mask, from, to } = this.viewing;
    const { times, values, width, lostLock } = track;
    const { tecuPerMetre } = carriers;
    const [short, long] = carriers.wavelengths;
    const phaseBits = (1 << phases[0]) | (1 << phases[1]);
    let lost = 0;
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
      if (elevation < UNDERGROUND) this.underground++;
      if (Number.isNaN(elevation)) counts.withoutOrbit++;
      else if (path.unhealthy) counts.unhealthy++;
      else if (elevation < mask) counts.belowMask++;
      else {
        const range1 = values[at + codes[0]];
        const range2 = values[at + codes[1]];
        const narrowLane = (range1 / short + range2 / long) / (short + long);
        const index = this.length++;
        if (index > 0 && time <= points.time[index - 1]) this.ordered = false;
        points.time[index] = time;
        points.sine[index] = Math.sin(elevation);
        points.code[index] = tecuPerMetre * (range2 - range1);
        points.phase[index] = tecuPerMetre * (phase1 * short - phase2 * long);
        points.wideLane[index] = phase1 - phase2 - narrowLane * (long - short);
        points.lostLock[index] = lost ? 1 : 0;
      }
      lost = 0;
    }
  }
}

/** One satellite's points in time order; undefined if it was seen where its orbit says that it cannot have been. */
export function pointsOf(pieces: Piece[], viewing: Viewing, counts: SampleCounts): Points | undefined {
  const list = new PointList(
    pieces.reduce((sum, { track }) => sum + track.times.length, 0),
    viewing,
    counts,
  );
  const samplesBefore = counts.samples;
  pieces
    .toSorted((a, b) => a.track.times[0] - b.track.times[0])
    .forEach((piece, index, all) => {
      const first = list.length;
      list.add(piece);
      if (index > 0 && piece.phaseNames !== all[index - 1].phaseNames) list.points.lostLock[first] = 1;
    });
  if (list.underground > (counts.samples - samplesBefore) / 20) {
    counts.inconsistent += list.length;
    return undefined;
  }
  const points = pointsFrom((name) => list.points[name].subarray(0, list.length));
  if (list.ordered) return points;
  const kept = inTimeOrder(Array.from(points.time, (time, index) => ({ time, index })));
  counts.repeated += list.length - kept.length;
  return pointsFrom((name) => Float64Array.from(kept, ({ index }) => points[name][index]));
}

/** Visits an arc's slant TEC at the whole UTC multiples of `every` and of `BIAS_SAMPLING`, in time order. */
export function resample(
  { times, slant }: Arc,
  every: number,
  visit: (utc: number, gps: number, slant: number) => void,
): void {
  const next = (after: number): number =>
    Math.min(
      (Math.floor(after / every) + 1) * every,
      (Math.floor(after / BIAS_SAMPLING) + 1) * BIAS_SAMPLING,
    );
  const last = gpsToUtc(times[times.length - 1]);
  let index = 0;
  for (let time = next(gpsToUtc(times[0]) - 1); time <= last; time = next(time)) {
    const gps = utcToGps(time);
    while (index < times.length - 2 && times[index + 1] < gps) index++;
    const share = (gps - times[index]) / (times[index + 1] - times[index]);
    visit(time, gps, slant[index] + share * (slant[index + 1] - slant[index]));
  }
}
