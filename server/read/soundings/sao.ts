// SAO 4, the Standard Archiving Output of ionosondes.
import { FormatError } from '../../../shared/errors.js';
import { wrapLongitude } from '../../../shared/raster/grid.js';
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import { dayOfYear } from '../../../shared/time.js';
import type { Format, Observation, RecordSink } from '../format.js';
import { scoreOfLevel } from './quality.js';
import { type Group, SaoRecordReader, isIndexLine } from './sao-groups.js';
import { headText, lineBatches } from '../text.js';

export const NO_READING = 'the sounding has no reading of the F2 layer';

/** Places in group 4, from 1. Number 39, TEC, is left out: it includes a modelled topside. */
const CHARACTERISTICS = { foF2: 1, hmF2: 32, scaleF2: 40, b0: 41, b1: 42 } as const;
/** The place in group 5 of ARTIST's confidence level. */
const LEVEL_FLAG = 10;
const MISSING = [9999, 999.9];
/** Heights are written to the metre, and the peak's may be rounded differently in the two groups. */
const PEAK_TOLERANCE_KM = 0.05;
const COARSE_PROFILE_KM = 2;

export const sao: Format = {
  name: 'SAO',
  recognises(file) {
    const [first, second = ''] = headText(file)
      .replace(/^\s*\n/, '')
      .split('\n', 2);
    // A file that is cut inside its index is still ours to refuse.
    return isIndexLine(first) && /^[ \d]*$/.test(second);
  },
  async read(file, sink) {
    const reader = new SaoRecordReader((groups, line) => readSounding(groups, line, sink));
    for await (const lines of lineBatches(file)) for (const line of lines) reader.push(line);
    reader.end();
  },
};

function readSounding(groups: Map<number, Group>, line: number, sink: RecordSink): void {
  const time = readTime(groups.get(3), line);
  const [, , lat, lon] = numbers(groups.get(1));
  const description = groups.get(2)?.cells.join(', ') ?? '';
  const station = /\/\s*([A-Z][A-Z\d]{4})\b/i.exec(description)?.[1].toUpperCase();
  if (!station) throw new FormatError(`line ${line}: the sounding's description has no URSI station code`);

  const record: Observation = { station, time };
  const values = numbers(groups.get(4));
  for (const [name, place] of Object.entries(CHARACTERISTICS)) {
    const value = values[place - 1];
    // ARTIST writes 0 for the shape of a profile that it did not fit.
    if (isReading(value) && (value !== 0 || place < CHARACTERISTICS.scaleF2))
      record[name as keyof typeof CHARACTERISTICS] = value;
  }
  if (record.foF2 === undefined && record.hmF2 === undefined) return sink.skip(NO_READING, line);
  const confidence = scoreOfLevel(Number(groups.get(5)?.cells[LEVEL_FLAG - 1]));
  if (confidence !== undefined) record.confidence = confidence;
  addBottomside(record, groups, line, sink);

  if (isReading(lat) && isReading(lon)) {
    const name = /\bNAME\s+([^,|]+)/.exec(description)?.[1].trim();
    Object.assign(record, { lat, lon: lon > 360 ? lon : Number(wrapLongitude(lon).toFixed(3)) });
    if (name) sink.station({ code: station, name, kind: 'ionosonde', lat, lon: record.lon! }, line);
  }
  sink.observation(record, line);
}

function isReading(value: number | undefined): value is number {
  return value !== undefined && !MISSING.includes(value);
}

function numbers(group: Group | undefined): number[] {
  if (!group) return [];
  return group.cells.map((cell, index) => {
    // Fortran fills a field with asterisks where the value is too wide for it.
    if (/^\*+$/.test(cell)) return MISSING[0];
    if (/^ *[-+]?(\d+\.\d*|\.\d+)(E[-+]?\d+)?$/i.test(cell)) return Number(cell);
    const line = group.line + Math.floor(index / group.perLine);
    throw new FormatError(
      `line ${line}: "${cell.trim()}" is not a number in its columns; the file is damaged`,
    );
  });
}

function readTime(group: Group | undefined, line: number): number {
  const match = /^..(\d{4})(\d{3})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/.exec(group?.cells.join('') ?? '');
  if (match) {
    const [year, ordinal, month, day, hour, minute, second] = match.slice(1).map(Number);
    const date = Date.UTC(year, month - 1, day);
    const exists = new Date(date).getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second <= 60;
    if (exists && dayOfYear(date) === ordinal) return Date.UTC(year, month - 1, day, hour, minute, second);
  }
  throw new FormatError(`line ${group?.line ?? line}: the sounding's time is missing or is not a real one`);
}

/** The true-height profile's points up to the peak, and their content. Above the peak it is a model. */
function addBottomside(
  record: Observation,
  groups: Map<number, Group>,
  line: number,
  sink: RecordSink,
): void {
  const { hmF2 } = record;
  const heights = numbers(groups.get(51));
  // The plasma frequencies have more digits than the densities.
  const densities = groups.has(52)
    ? numbers(groups.get(52)).map((frequency) => Math.round(nmF2FromFoF2(frequency)))
    : numbers(groups.get(53)).map((perCubicCm) => perCubicCm * 1e6);
  if (hmF2 === undefined || heights.length === 0) return;

  const above = heights.findIndex((height) => height > hmF2 + PEAK_TOLERANCE_KM);
  const altitudes = above < 0 ? heights : heights.slice(0, above);
  const ne = densities.slice(0, altitudes.length);
  const gap = hmF2 - altitudes[altitudes.length - 1];
  const sound =
    densities.length === heights.length &&
    altitudes.length > 1 &&
    (above >= 0 || gap <= COARSE_PROFILE_KM) &&
    ne.every((density) => density >= 0 && density < 2e13);
  if (!sound) return sink.skip('the true-height profile is damaged or does not reach the peak', line);

  let content = 0;
  for (let index = 1; index < ne.length; index++)
    content += ((ne[index] + ne[index - 1]) / 2) * (altitudes[index] - altitudes[index - 1]);
  // km m^-3 to TECU.
  record.bottomsideTec = Number((content * 1e-13).toPrecision(4));
  record.bottomside = { altitudes, ne };
  if (gap > COARSE_PROFILE_KM)
    sink.note(
      'A profile has no point at the peak, so its bottomsideTec ends at the last point below and is too low.',
    );
}
