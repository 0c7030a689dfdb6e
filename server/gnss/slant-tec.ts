import { FormatError, ParameterError } from '../../shared/errors.js';
import { formatDate, MINUTE } from '../../shared/time.js';
import { levelledArcs, type Arc, type ArcCounts, type Point } from './arcs.js';
import type { FoundBias } from './bias-lookup.js';
import { MAX_BIAS_AGE, type BiasSource } from './bias-sources.js';
import { chooseCodes } from './code-choice.js';
import { TECU_PER_METRE, TECU_PER_NS, WAVELENGTH_1, WAVELENGTH_2 } from './constants.js';
import { RADIANS } from '../../shared/angles.js';
import { lookFrom, type Direction } from './geometry.js';
import { gpsToUtc, utcToGps } from '../read/gnss/gps-time.js';
import { inTimeOrder, Orbit, type Orbits } from './orbits.js';
import { satelliteName } from '../read/gnss/lines.js';
import type { Sample } from '../read/gnss/observations.js';
import type { Vector } from '../read/gnss/rinex-header.js';
import { CODES, type CodePair } from '../read/gnss/signals.js';

/** Biases are solved from the rays at whole multiples of this. */
export const BIAS_SAMPLING = 5 * MINUTE;

/** The line of sight to one satellite at one UTC time. */
export interface Ray extends Direction {
  time: number;
  /** TECU, with the satellite's bias taken out and the receiver's still in. */
  slant: number;
  /** Of the arc's level and the satellite's bias, TECU. */
  sigma: number;
}

/** What is needed, beside the observations, to work on one station's day. */
export interface StationDay {
  station: string;
  day: number;
  position: Vector;
  orbits: Orbits;
  sources: BiasSource[];
  /** The spacing of the results, ms. */
  every: number;
  /** Degrees. */
  mask: number;
}

/** Samples, each one satellite at one epoch, by what became of them. */
export interface SampleCounts extends ArcCounts {
  samples: number;
  withoutOrbit: number;
  unhealthy: number;
  belowMask: number;
  withoutBias: number;
}

export interface SlantTec {
  rays: Ray[];
  codes: CodePair;
  satellites: number;
  arcs: number;
  counts: SampleCounts;
  /** The biases of the satellites that were used. */
  satelliteBiases: FoundBias[];
  published?: FoundBias;
}

/** A receiver can follow a satellite a little below the horizon, but not this far. */
const UNDERGROUND = -5 * RADIANS;

function toPoint(
  { time, codes, phase1, phase2, lostLock }: Sample,
  elevation: number,
  slots: number[],
): Point {
  const range1 = codes[slots[0]];
  const range2 = codes[slots[1]];
  const narrowLane = (range1 / WAVELENGTH_1 + range2 / WAVELENGTH_2) / (WAVELENGTH_1 + WAVELENGTH_2);
  return {
    time,
    elevation,
    code: TECU_PER_METRE * (range2 - range1),
    phase: TECU_PER_METRE * (phase1 * WAVELENGTH_1 - phase2 * WAVELENGTH_2),
    wideLane: phase1 - phase2 - narrowLane * (WAVELENGTH_2 - WAVELENGTH_1),
    lostLock,
  };
}

/** An arc's slant TEC at the whole UTC multiples of each spacing. */
function resample({ times, slant }: Arc, spacings: number[]): Map<number, number> {
  const values = new Map<number, number>();
  const [first, last] = [gpsToUtc(times[0]), gpsToUtc(times.at(-1)!)];
  for (const spacing of spacings) {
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

function checkUsable(
  { day, mask }: StationDay,
  { counts, arcs }: SlantTec,
  underground: number,
  hasBiases: boolean,
): void {
  if (counts.withoutOrbit > counts.samples / 2)
    throw new ParameterError(
      `the orbits cover only ${Math.floor(100 - (100 * counts.withoutOrbit) / counts.samples)}% of the observations of ${formatDate(day)}: give that day's orbits`,
    );
  if (underground > counts.samples / 20)
    throw new FormatError(
      "satellites were observed that the orbits put below the horizon: the station's position or the date is wrong",
    );
  if (!hasBiases)
    throw new ParameterError(
      `there are no satellite biases between L1 and L2 within ${MAX_BIAS_AGE} days of ${formatDate(day)}, and SP3 orbits have none: add a P1-P2 DCB, Bias-SINEX, IONEX or broadcast navigation file`,
    );
  if (!arcs)
    throw new FormatError(`no satellite was followed above ${mask} degrees for ten minutes without a break`);
}

/** From a station's observations to levelled slant TEC along each line of sight. */
export function slantTec(job: StationDay, tracks: Map<number, Sample[]>): SlantTec {
  const { pair, satellites, receiver } = chooseCodes(job.station, tracks, job.sources);
  const counts = {
    samples: 0,
    withoutOrbit: 0,
    unhealthy: 0,
    belowMask: 0,
    withoutBias: 0,
    inShortArcs: 0,
    codeOutliers: 0,
    slips: 0,
    slipsRepaired: 0,
  };
  const result: SlantTec = {
    rays: [],
    codes: pair,
    satellites: 0,
    arcs: 0,
    counts,
    satelliteBiases: [],
    published: receiver,
  };
  const look = lookFrom(job.position);
  const slots = pair.map((code) => CODES.indexOf(code));
  let underground = 0;
  for (const [prn, track] of tracks) {
    const orbit = new Orbit(job.orbits, prn);
    const bias = satellites.get(satelliteName(prn));
    const points: Point[] = [];
    for (const sample of inTimeOrder(track)) {
      counts.samples++;
      const position = orbit.positionAt(sample.time);
      const elevation = position ? look(position).elevation : NaN;
      if (elevation < UNDERGROUND) underground++;
      if (!position) counts.withoutOrbit++;
      else if (orbit.isUnhealthy(sample.time)) counts.unhealthy++;
      else if (elevation < job.mask * RADIANS) counts.belowMask++;
      else if (!bias) counts.withoutBias++;
      else points.push(toPoint(sample, elevation, slots));
    }
    const arcs = levelledArcs(points, counts);
    if (!bias || !arcs.length) continue;
    result.satellites++;
    result.arcs += arcs.length;
    result.satelliteBiases.push(bias);
    for (const arc of arcs) {
      const sigma = Math.hypot(arc.sigma, TECU_PER_NS * bias.sigma);
      for (const [time, slant] of resample(arc, [job.every, BIAS_SAMPLING])) {
        const position = orbit.positionAt(utcToGps(time));
        if (position)
          result.rays.push({ time, ...look(position), slant: slant + TECU_PER_NS * bias.value, sigma });
      }
    }
  }
  checkUsable(job, result, underground, satellites.size > 0);
  return result;
}
