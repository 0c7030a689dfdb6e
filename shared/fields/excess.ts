// The day's median of measured less climatological TEC near a place. That part comes from the plasmasphere and
// the calibration, and says nothing of the peak.
import { median } from '../median.js';
import type { Position } from '../raster/grid.js';
import { HOUR, startOfDay } from '../time.js';
import { distance, type Point, toPoint } from './kriging/sphere.js';
import { type LatticeShape, SphereLattice } from './sphere-lattice.js';

/** The day is sampled in the middle of each two hours. */
export const SAMPLE_HOURS = [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23];
/** The day before gives way over this long, so that nothing steps at midnight. */
const HANDOVER = 2 * HOUR;

const SHAPE: Omit<LatticeShape, 'run'> = { latStep: 10, lonStep: 10, channels: 3, order: 2 };
/** A node pools so many receivers, of those at most so many km further than its nearest. */
const [POOLED, POOL_DEPTH] = [24, 1500];

/** TECU above the climatology at each of `SAMPLE_HOURS`; NaN where there is none. */
export type DaySamples = readonly number[];

/** One UT day of TEC. */
export interface TecDay {
  ofMaps: SphereLattice;
  ofReceiver(code: string): DaySamples;
}

/** Nodes hold the median, the hours that it rests on, and 1; or zeros where there is no sample. */
export function excessLattice(
  samplesNear: (nodes: Position[]) => DaySamples[][],
  run: number = 6,
): SphereLattice {
  return new SphereLattice({ ...SHAPE, run }, (lats, lons) => {
    const [medians, hours]: number[][] = [[], []];
    for (const days of samplesNear(lats.map((lat, i) => ({ lat, lon: lons[i] })))) {
      const samples: number[] = [];
      for (const day of days) for (const sample of day) if (!Number.isNaN(sample)) samples.push(sample);
      medians.push(samples.length > 0 ? median(samples) : 0);
      hours.push(2 * SAMPLE_HOURS.filter((_, i) => days.some((day) => !Number.isNaN(day[i]))).length);
    }
    return [medians, hours, hours.map(Math.sign)];
  });
}

export function receiverLattice(
  day: TecDay,
  receivers: readonly { code: string; point: Point }[],
): SphereLattice {
  function pool(node: Position): DaySamples[] {
    const centre = toPoint(node);
    const ranked = receivers
      .map(({ code, point }) => ({ code, away: distance(point, centre) }))
      .sort((a, b) => a.away - b.away)
      .slice(0, POOLED);
    return ranked
      .filter(({ away }) => away <= ranked[0].away + POOL_DEPTH)
      .map(({ code }) => day.ofReceiver(code));
  }
  return excessLattice((nodes) => nodes.map(pool), 1);
}

/** The excess of one source of TEC at one time. */
export class ExcessField {
  /** What the last answer rests on. */
  hours = 0;
  private readonly days: { day: number; share: number; lattice?: SphereLattice }[];

  constructor(
    time: number,
    private readonly latticeOf: (day: number) => SphereLattice,
  ) {
    const day = startOfDay(time);
    // Never quite 0, so that the day stands in where the one before has nothing.
    const share = Math.max(1e-3, Math.min(1, (time - day) / HANDOVER));
    this.days = [{ day, share }];
    if (share < 1) this.days.push({ day: startOfDay(day - 1), share: 1 - share });
  }

  /** TECU. `present` is the excess at this time, which stands where the day has no sample near the place. */
  at(position: Position, present: number): number {
    let weight = 1e-9;
    let excess = weight * present;
    let hours = 0;
    for (const each of this.days) {
      const values = (each.lattice ??= this.latticeOf(each.day)).at(position);
      excess += each.share * values[0];
      hours += each.share * values[1];
      weight += each.share * values[2];
    }
    this.hours = hours / weight;
    return excess / weight;
  }
}
