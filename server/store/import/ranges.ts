// What is physically possible, for every reader. The bounds lie well outside anything observed.
import type { Position } from '../../../shared/raster/grid.js';
import type { Observation } from '../../read/format.js';
import { MANUAL_SCALING } from '../../read/soundings/quality.js';
import { type ValueName, isSounding } from '../precedence.js';

const [FIRST_YEAR, LAST_YEAR] = [1930, 2100];
const [EARLIEST, LATEST] = [Date.UTC(FIRST_YEAR, 0), Date.UTC(LAST_YEAR + 1, 0)];
const MAX_TEC = 500;
const MAX_CODE_LENGTH = 64;
/** What programs write for a sigma that they did not estimate. */
const NOT_ESTIMATED = [0, 99, 99.9, 99.99];

interface Range {
  name: Exclude<ValueName, 'confidence'>;
  least: number;
  most: number;
  unit: string;
}

const RANGES: Range[] = [
  { name: 'tec', least: 0.01, most: MAX_TEC, unit: ' TECU' },
  { name: 'foF2', least: 0.5, most: 30, unit: ' MHz' },
  { name: 'hmF2', least: 120, most: 900, unit: ' km' },
  { name: 'bottomsideTec', least: 0.001, most: 200, unit: ' TECU' },
  { name: 'uth', least: 300, most: 5000, unit: ' km' },
  { name: 'tecSigma', least: 0, most: 100, unit: ' TECU' },
  { name: 'b0', least: 1, most: 900, unit: ' km' },
  { name: 'b1', least: 0.05, most: 20, unit: '' },
  { name: 'scaleF2', least: 1, most: 900, unit: ' km' },
];

export const NO_MEASUREMENT = 'the record holds no measurement';

function outOfRange({ name, least, most, unit }: Range, value: number): string {
  const thousandth = value / 1000 >= least && value / 1000 <= most;
  const hint = thousandth && { ' MHz': '; is it in kHz?', ' km': '; is it in metres?' }[unit];
  return `${name} is outside the possible range of ${least} to ${most}${unit}${hint || ''}`;
}

/** The record's possible values, as a new record without a position. Each loss is told to `skip`. */
export function possibleValues(
  record: Observation,
  line: number,
  skip: (reason: string, line: number) => void,
): Observation | undefined {
  const { station, time, confidence, bottomside } = record;
  const fault = timeFault(time) ?? confidenceFault(confidence);
  if (fault) return void skip(fault, line);

  const kept: Observation = { station, time: Math.round(time) };
  let dropped = false;
  for (const range of RANGES) {
    const value = record[range.name];
    if (value === undefined) continue;
    if (value >= range.least && value <= range.most) kept[range.name] = value;
    else {
      skip(outOfRange(range, value), line);
      dropped = true;
    }
  }
  if (kept.tec === undefined && kept.uth === undefined && !isSounding(kept))
    return dropped ? undefined : void skip(NO_MEASUREMENT, line);
  if (kept.tecSigma !== undefined && (kept.tec === undefined || NOT_ESTIMATED.includes(kept.tecSigma)))
    delete kept.tecSigma;
  if (confidence !== undefined) kept.confidence = confidence;
  if (bottomside && kept.bottomsideTec !== undefined && kept.hmF2 !== undefined) kept.bottomside = bottomside;
  return kept;
}

function confidenceFault(score: number | undefined): string | undefined {
  if (score === undefined || score === -1 || score === MANUAL_SCALING || (score >= 0 && score <= 100))
    return undefined;
  return `the confidence is none of 0 to 100, ${MANUAL_SCALING} (manual) and -1 (unknown)`;
}

export function timeFault(time: number): string | undefined {
  return time >= EARLIEST && time < LATEST
    ? undefined
    : `the time is outside the years ${FIRST_YEAR} to ${LAST_YEAR}`;
}

export function codeFault(code: string): string | undefined {
  if (!code) return 'the station has no code';
  return code.length > MAX_CODE_LENGTH || /\p{Cc}/u.test(code)
    ? `the station's code has control characters or more than ${MAX_CODE_LENGTH} characters`
    : undefined;
}

export function positionFault({ lat, lon }: Position): string | undefined {
  if (lat === 0 && lon === 0)
    return 'the position 0, 0 is in the sea, and stands for none; give the true one, or leave it empty';
  return Math.abs(lat) <= 90 && lon >= -180 && lon <= 360
    ? undefined
    : 'the position is not a latitude of -90 to 90 with a longitude of -180 to 360';
}

/** A flare can lift a day's reading to nearly 1,000 sfu. */
export function solarFluxFault(f107: number): string | undefined {
  return f107 >= 40 && f107 <= 1500 ? undefined : 'F10.7 is outside the possible range of 40 to 1500 sfu';
}

export function kpFault(kp: number): string | undefined {
  return kp >= 0 && kp <= 9 ? undefined : 'Kp is outside its range of 0 to 9';
}

/** A map with its impossible nodes missing. Zero stays: several centres clip their maps there. */
export function possibleNodes(values: Float32Array): { values: Float32Array; dropped: number } {
  const kept = values.slice();
  let dropped = 0;
  for (let index = 0; index < kept.length; index++) {
    if (!(kept[index] < 0 || kept[index] > MAX_TEC)) continue;
    kept[index] = NaN;
    dropped++;
  }
  return { values: kept, dropped };
}

export const NODE_RANGE = `0 to ${MAX_TEC} TECU`;
