import type { Position } from '../../raster/grid.js';
import { DAY } from '../../time.js';
import { dipField } from '../dip-field.js';

export interface Moment {
  time: number;
  /** A three-month mean, sfu. */
  f107: number;
}

export interface Conditions extends Moment, Position {}

/** What a network sees. Weights mean nothing but with the set that they were fitted with. */
export interface InputSet {
  /** How strongly each input acts in a fit. Weak high harmonics keep the fit of a small table smooth. */
  gains: readonly number[];
  /** Does once what all places share, and returns a function that writes one place's inputs from `at` on. */
  writer(moment: Moment): (place: Position, out: Float64Array, at: number) => void;
}

/** The year of the training tables: their geomagnetic field, and the calendar of their `dayOfYear`. */
export const TABLE_YEAR = Date.UTC(2015, 0, 1);

const YEAR = 365.2422 * DAY;
const DIP_ALTITUDE = 300;

let dip: ReturnType<typeof dipField> | undefined;

/** Degrees. */
export function tableDip(place: Position): number {
  return (dip ??= dipField(TABLE_YEAR))(place, DIP_ALTITUDE);
}

/** Radians from New Year. */
export function seasonAngle(time: number): number {
  return 2 * Math.PI * (((time - TABLE_YEAR) / YEAR) % 1);
}

/** Radians from midnight UT. */
export function dayAngle(time: number): number {
  return 2 * Math.PI * ((time / DAY) % 1);
}

/** A step at sunrise and sunset, which the F region sees with the Sun a little below the horizon. */
export function daylight(sunHeight: number): number {
  return 1 - 2 / (Math.exp(10 * sunHeight + 1) + 1);
}

/**
 * Writes the first `count` powers of x + iy, and returns the next free index. On the unit circle they are an
 * angle's harmonics, which have no seam; inside it they fade, the higher the faster.
 */
export function writeHarmonics(x: number, y: number, count: number, out: Float64Array, at: number): number {
  out[at] = x;
  out[at + 1] = y;
  for (let i = at + 2; i < at + 2 * count; i += 2) {
    out[i] = out[i - 2] * x - out[i - 1] * y;
    out[i + 1] = out[i - 1] * x + out[i - 2] * y;
  }
  return at + 2 * count;
}

/** The gains of `count` harmonics, which fall as a power of the order. */
export function harmonicGains(count: number, power: number): number[] {
  return Array.from({ length: 2 * count }, (_, i) => (Math.floor(i / 2) + 1) ** -power);
}
