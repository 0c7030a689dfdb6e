// SAO 4, the Standard Archiving Output of ionosondes.
import { wrapLongitude } from '../../../shared/raster/grid.js';
import { nmF2FromFoF2 } from '../../../shared/reconstruction/peak.js';
import { dayOfYear } from '../../../shared/time.js';
import { reportCutOff } from '../cut-off.js';
import type { Format, Observation, RecordSink } from '../format.js';
import { headText, lineBatches } from '../text.js';
import { ionosondeOfFile } from './ionosonde-name.js';
import { MANUAL_SCALING, isLimit, limitReason, scoreOfLevel } from './quality.js';
import { type Groups, SaoRecordReader, isIndexLine } from './sao-groups.js';
import {
  type Characteristic,
  LEVEL_FLAG,
  NO_READING,
  addBottomside,
  isReading,
  isScaled,
} from './sounding.js';

/** Places in groups 4, 41 and 54, from 1. Number 39, TEC, is left out: it includes a modelled topside. */
const PLACES: Record<Characteristic, number> = { foF2: 1, hmF2: 32, scaleF2: 40, b0: 41, b1: 42 };
/** The bits of group 41's flags. */
const [EDITED, PREDICTED, VALIDATED] = [1, 2, 4];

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
    const reader = new SaoRecordReader(
      (groups, line) => readSounding(groups, file.name, line, sink),
      (reason, line) => sink.skip(`the sounding is damaged: ${reason}`, line),
    );
    for await (const lines of lineBatches(file)) for (const line of lines) reader.push(line);
    const cut = reader.end();
    if (cut) reportCutOff(file, sink, cut, 'a sounding');
  },
};

function readSounding(groups: Groups, fileName: string, line: number, sink: RecordSink): void {
  const time = readTime(groups.get(3));
  if (Number.isNaN(time)) return sink.skip("the sounding's time is missing or is not a real one", line);
  const description = groups.get(2)?.join(', ') ?? '';
  const station =
    /\/\s*([A-Z][A-Z\d]{3}[A-Z\d_])\b/i.exec(description)?.[1].toUpperCase() ?? ionosondeOfFile(fileName);
  if (!station) return sink.skip("the sounding's description has no URSI station code", line);

  const record: Observation = { station, time };
  const values = numbers(groups.get(4));
  const flags = (name: Characteristic): number => Number(groups.get(41)?.[PLACES[name] - 1]);
  for (const [name, place] of Object.entries(PLACES) as [Characteristic, number][]) {
    const value = values[place - 1];
    if (Number.isNaN(value)) sink.skip(`${name} is not a number`, line);
    else if (!isScaled(name, value)) continue;
    else if (flags(name) & PREDICTED) sink.skip(`${name} is marked as a prediction`, line);
    else if (isLimit(groups.get(54)?.[place - 1])) sink.skip(limitReason(name), line);
    else record[name] = value;
  }
  if (record.foF2 === undefined && record.hmF2 === undefined) return sink.skip(NO_READING, line);
  const confidence =
    flags('foF2') & (EDITED | VALIDATED)
      ? MANUAL_SCALING
      : scoreOfLevel(Number(groups.get(5)?.[LEVEL_FLAG - 1]));
  if (confidence !== undefined) record.confidence = confidence;
  // The plasma frequencies have more digits than the densities.
  const densities = groups.has(52)
    ? numbers(groups.get(52)).map((frequency) => Math.round(nmF2FromFoF2(frequency)))
    : numbers(groups.get(53)).map((perCubicCm) => perCubicCm * 1e6);
  addBottomside(record, { heights: numbers(groups.get(51)), densities }, line, sink);

  const [, , lat, lon] = numbers(groups.get(1));
  if (Number.isNaN(lat) || Number.isNaN(lon)) return sink.skip("the station's position cannot be read", line);
  if (isReading(lat) && isReading(lon)) {
    const name = /\bNAME\s+([^,|]+)/.exec(description)?.[1].trim();
    Object.assign(record, { lat, lon: lon > 360 ? lon : Number(wrapLongitude(lon).toFixed(3)) });
    if (name) sink.station({ code: station, name, kind: 'ionosonde', lat, lon: record.lon! }, line);
  }
  sink.observation(record, line);
}

/** NaN for a cell that is no number. Fortran fills one with asterisks where the value is too wide for it. */
function numbers(cells: string[] = []): number[] {
  return cells.map((cell) =>
    /^\*+$/.test(cell) ? 9999 : /^ *[-+]?(\d+\.\d*|\.\d+)(E[-+]?\d+)?$/i.test(cell) ? Number(cell) : NaN,
  );
}

/** NaN where there is none, or where its date and its day of the year disagree. */
function readTime(cells: string[] = []): number {
  const match = /^..(\d{4})(\d{3})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)/.exec(cells.join(''));
  if (!match) return NaN;
  const [year, ordinal, month, day, hour, minute, second] = match.slice(1).map(Number);
  const date = Date.UTC(year, month - 1, day);
  const exists = new Date(date).getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second <= 60;
  return exists && dayOfYear(date) === ordinal ? Date.UTC(year, month - 1, day, hour, minute, second) : NaN;
}
