// What a row of a station table or a station list stands for.
import type { StationKind } from '../../../shared/api.js';
import { FormatError } from '../../../shared/errors.js';
import { foF2FromNmF2 } from '../../../shared/reconstruction/peak.js';
import { stationCode } from '../../../shared/station-code.js';
import type { Observation, RecordSink } from '../format.js';
import { ionosondeTecTest, isUrsiCode } from '../soundings/ionosonde-tec.js';
import { QUALITY_COLUMNS, qualityReader } from './row-quality.js';
import { readHeading } from '../table/heading.js';
import { COLUMNS, type Row, type Table } from '../table/table.js';

const {
  station,
  lat,
  lon,
  tec,
  foF2,
  nmF2,
  hmF2,
  bottomsideTec,
  uth,
  tecSigma,
  b0,
  b1,
  scaleF2,
  confidence,
} = COLUMNS;
const MEASUREMENTS = { tec, foF2, nmF2, hmF2, bottomsideTec, uth, b0, b1, scaleF2 };
export type Measurement = keyof typeof MEASUREMENTS;
export const MEASURED = Object.keys(MEASUREMENTS) as Measurement[];
export const STATION_COLUMNS = {
  station,
  lat,
  lon,
  ...MEASUREMENTS,
  tecSigma,
  confidence,
  ...QUALITY_COLUMNS,
  name: { type: 'text', names: ['station name', 'site name', 'name', 'location', 'town', 'place'] },
  kind: { type: 'text', names: ['kind', 'station type', 'instrument', 'type'] },
  satellite: { type: 'text', names: ['prn', 'sv', 'sat', 'satellite', 'svid', 'sat id'] },
} as const;
export type StationColumns = typeof STATION_COLUMNS;

/** Headings that only the scaling of ionograms gives. */
const SCALED = /^(?:foe|foes|fof1|fmin|fxi|fbes|mufd?|muf3000f?2?|md|m3000f?2?|hf2?|hme|hmf1|yf2|qd|cs)$/;
const KINDS: [RegExp, StationKind][] = [
  [/sonde|sounder|^dps/i, 'ionosonde'],
  [/gnss|gps|cors|receiver/i, 'gnss'],
];

/** A row is skipped whole if one of these cannot be read: nothing may stand in for them. */
const FATAL = new Set(['row', 'time', 'lat', 'lon', 'confidence', 'level']);

function kindOf(text: string | undefined): StationKind | undefined {
  return text === undefined ? undefined : KINDS.find(([pattern]) => pattern.test(text))?.[1];
}

export function readPosition({ line, values, problems }: Row<StationColumns>, sink: RecordSink): void {
  const code = values.station && stationCode(values.station);
  if (problems) sink.skip(problems[0].reason, line);
  else if (/^(?:TOTAL|SUM|MEAN|AVERAGE):?$/.test(code ?? '')) sink.skip('the row sums up the others', line);
  else if (!code || values.lat === undefined || values.lon === undefined)
    sink.skip('the row lacks a station, a latitude or a longitude', line);
  else {
    const kind = kindOf(values.kind) ?? (isUrsiCode(code, values.lat) ? 'ionosonde' : undefined);
    sink.station({ code, name: values.name, kind, lat: values.lat, lon: values.lon }, line);
  }
}

/** foF2 and NmF2 of one row agree within this share, when each is rounded to two digits. */
const PEAK_TOLERANCE = 0.05;

/** The row's foF2 from whichever it gives, or why the two cannot both be right. */
function peakOf({
  foF2: frequency,
  nmF2: density,
}: Row<StationColumns>['values']): number | string | undefined {
  // A negative density keeps its sign, so that it is reported as not physical.
  const implied = density === undefined ? undefined : Math.sign(density) * foF2FromNmF2(Math.abs(density));
  if (frequency === undefined || !(implied! > 0)) return frequency ?? implied;
  return Math.abs(implied! / frequency - 1) <= PEAK_TOLERANCE
    ? frequency
    : 'foF2 and NmF2 disagree, so neither is used';
}

/** Sites in different countries share four letters, and only the first in a table can have them. */
function namesakeTest(): (name: string, code: string) => string | undefined {
  const first = new Map<string, string>();
  return (written, code) => {
    if (written.length !== code.length + 5) return undefined;
    const name = written.toUpperCase();
    const owner = first.get(code) ?? first.set(code, name).get(code)!;
    return owner.slice(-3) === name.slice(-3)
      ? undefined
      : `${name} and ${owner} would both be station ${code}; give one another code`;
  };
}

/** `known` is what holds for rows that do not say otherwise. */
export async function readObservations(
  table: Table<StationColumns>,
  sink: RecordSink,
  known: { station?: string; kind?: StationKind } = {},
): Promise<void> {
  const applyQuality = await qualityReader(table, sink);
  const namesake = namesakeTest();
  const names = table.header.map((text) => readHeading(text).name);
  const isOwnTec = ionosondeTecTest(names.some((name) => SCALED.test(name)));
  let notedBoth = false;

  const read = (row: Row<StationColumns>): void => {
    const { line, values, problems } = row;
    const { station: code = known.station, time, satellite } = values;
    if (problems) {
      const fatal = problems.find(({ key }) => FATAL.has(key));
      for (const { reason } of fatal ? [fatal] : problems) sink.skip(reason, line);
      if (fatal) return;
    }
    if (code === undefined || time === undefined)
      return sink.skip(`the row has no ${code ? 'time' : 'station'}`, line);
    if (satellite !== undefined && values.tec !== undefined && /^[A-Z]? ?0*[1-9]\d{0,2}$/i.test(satellite))
      throw new FormatError(
        `line ${line}: the table has a row for each satellite, not one vertical TEC over each station; average them first`,
      );

    const record: Observation = { station: stationCode(code), time };
    const clash = namesake(code, record.station);
    if (clash) return sink.skip(clash, line);
    if (values.lat !== undefined) record.lat = values.lat;
    if (values.lon !== undefined) record.lon = values.lon;
    const peak = peakOf(values);
    if (typeof peak === 'string') sink.skip(peak, line);
    else if (peak !== undefined) record.foF2 = peak;
    if (values.hmF2 !== undefined) record.hmF2 = values.hmF2;
    if (values.bottomsideTec !== undefined) record.bottomsideTec = values.bottomsideTec;
    if (values.uth !== undefined) record.uth = values.uth;
    if (values.b0 !== undefined) record.b0 = values.b0;
    if (values.b1 !== undefined) record.b1 = values.b1;
    if (values.scaleF2 !== undefined) record.scaleF2 = values.scaleF2;
    if (values.confidence !== undefined) record.confidence = values.confidence;
    if (values.tec !== undefined && isOwnTec(record, kindOf(values.kind) ?? known.kind)) {
      sink.skip(
        "an ionosonde's own TEC is not GNSS TEC; give a receiver's TEC under the receiver's code",
        line,
      );
    } else if (values.tec !== undefined) {
      record.tec = values.tec;
      if (values.tecSigma !== undefined) record.tecSigma = values.tecSigma;
      if (record.foF2 !== undefined && !notedBoth) {
        sink.note(
          `Where a row gives both, as line ${line} does, its TEC was taken as measured by GNSS and not by the ionosonde.`,
        );
        notedBoth = true;
      }
    }
    applyQuality(record, row);
    const measured =
      record.tec ??
      record.foF2 ??
      record.hmF2 ??
      record.bottomsideTec ??
      record.uth ??
      record.b0 ??
      record.b1 ??
      record.scaleF2;
    if (measured !== undefined) sink.observation(record, line);
    else if (!problems && MEASURED.every((name) => values[name] === undefined))
      sink.skip('the row has no measurement', line);
  };
  for await (const rows of table.batches()) for (const row of rows) read(row);
}
