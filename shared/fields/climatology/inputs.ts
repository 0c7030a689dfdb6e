import { magneticDip } from '../dip.js';
import { wrapLongitude } from '../../raster/grid.js';
import { solarZenithAngle } from '../sun.js';
import { DAY } from '../../time.js';
import { RADIANS } from '../../angles.js';

export interface Conditions {
  time: number;
  lat: number;
  lon: number;
  /** A three-month mean, sfu. */
  f107: number;
}

/** The year of the training table: its geomagnetic field, and the calendar of its `dayOfYear`. */
export const TABLE_YEAR = Date.UTC(2015, 0, 1);

const HARMONICS = 4;
export const INPUT_COUNT = 4 * HARMONICS + 8;

const YEAR = 365.2422 * DAY;

const DIP_STEP = 2.5;
const DIP_COLUMNS = 360 / DIP_STEP + 1;
const DIP_ROWS = 180 / DIP_STEP + 1;
const DIP_ALTITUDE = 300;
const dipNodes = new Float64Array(DIP_ROWS * DIP_COLUMNS).fill(NaN);

function dipNode(row: number, column: number): number {
  const index = row * DIP_COLUMNS + column;
  if (Number.isNaN(dipNodes[index]))
    dipNodes[index] = magneticDip(TABLE_YEAR, row * DIP_STEP - 90, column * DIP_STEP - 180, DIP_ALTITUDE);
  return dipNodes[index];
}

/** Interpolated between nodes that are filled on first use: the field costs more than the networks. */
function tableDip(lat: number, lon: number): number {
  const y = (lat + 90) / DIP_STEP;
  const x = (wrapLongitude(lon) + 180) / DIP_STEP;
  const row = Math.min(Math.floor(y), DIP_ROWS - 2);
  const column = Math.min(Math.floor(x), DIP_COLUMNS - 2);
  const east = x - column;
  const south = dipNode(row, column) * (1 - east) + dipNode(row, column + 1) * east;
  const north = dipNode(row + 1, column) * (1 - east) + dipNode(row + 1, column + 1) * east;
  return south + (north - south) * (y - row);
}

function writeHarmonics(turns: number, out: Float64Array, offset: number): void {
  const cosine = Math.cos(2 * Math.PI * turns);
  const sine = Math.sin(2 * Math.PI * turns);
  out[offset] = cosine;
  out[offset + 1] = sine;
  for (let i = offset + 2; i < offset + 2 * HARMONICS; i += 2) {
    out[i] = out[i - 2] * cosine - out[i - 1] * sine;
    out[i + 1] = out[i - 1] * cosine + out[i - 2] * sine;
  }
}

/** What the networks see. Local time and season enter as harmonics, so midnight and New Year are seamless. */
export function writeInputs({ time, lat, lon, f107 }: Conditions, out: Float64Array): void {
  writeHarmonics((time / DAY + lon / 360) % 1, out, 0);
  writeHarmonics(((time - TABLE_YEAR) / YEAR) % 1, out, 2 * HARMONICS);
  const sunHeight = Math.cos(solarZenithAngle(time, lat, lon) * RADIANS);
  let i = 4 * HARMONICS;
  out[i++] = lat;
  out[i++] = Math.cos(lon * RADIANS);
  out[i++] = Math.sin(lon * RADIANS);
  out[i++] = tableDip(lat, lon);
  out[i++] = sunHeight;
  // A step at sunrise and sunset, which the F region sees with the Sun a little below the horizon.
  out[i++] = Math.tanh(5 * sunHeight + 0.5);
  out[i++] = f107;
  out[i] = Math.log(f107);
}

/** How strongly each input acts in a fit. Weak high harmonics keep the fit of a small table smooth. */
export const INPUT_GAINS: readonly number[] = Array.from({ length: INPUT_COUNT }, (_, i) =>
  i < 4 * HARMONICS ? 1 / ((Math.floor(i / 2) % HARMONICS) + 1) ** 2 : 1,
);
