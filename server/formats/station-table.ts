// Tables of what stations measured, and lists of where they stand, as text or as a workbook.
import { QUANTITIES, type StationKind } from '../../shared/api.js';
import { FormatError, TopsideError } from '../../shared/errors.js';
import { foF2FromNmF2 } from '../../shared/peak.js';
import type { Format, InputFile, Observation, ReadOptions, RecordSink } from './format.js';
import { ionosondeTecTest, isUrsiCode } from './ionosonde-tec.js';
import { findTextHeader, isNearMiss, listHeadings, noHeaderError } from './table/header.js';
import { readHeading } from './table/heading.js';
import { COLUMNS, isWorkbook, openTables, type Row, type Table, type TableSpec } from './table/table.js';
import { headText } from './text.js';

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
const MEASURED = Object.keys(MEASUREMENTS) as (keyof typeof MEASUREMENTS)[];
const STATION_COLUMNS = {
  station,
  lat,
  lon,
  ...MEASUREMENTS,
  tecSigma,
  confidence,
  name: { type: 'text', names: ['station name', 'site name', 'name', 'location', 'town', 'place'] },
  kind: { type: 'text', names: ['kind', 'station type', 'instrument', 'type'] },
  satellite: { type: 'text', names: ['prn', 'sv', 'sat', 'satellite', 'svid', 'sat id'] },
} as const;
type StationColumns = typeof STATION_COLUMNS;

/** Fits both a table of measurements and a list of positions. */
const SPEC: TableSpec<StationColumns> = {
  columns: STATION_COLUMNS,
  required: [['station'], ['time', 'lat'], [...MEASURED, 'lon']],
  time: 'strict',
};

const SLANT = /^(?:stec|slanttec|tecslant|lostec)/;
const SCALED = /^(?:foe|foes|fof1|fmin|fxi|fbes|mufd?|muf3000f?2?|md|m3000f?2?|hf2?|hme|hmf1|yf2|qd|cs)$/;
const KINDS: [RegExp, StationKind][] = [
  [/sonde|sounder|^dps/i, 'ionosonde'],
  [/gnss|gps|cors|receiver/i, 'gnss'],
];

function kindOf(text: string | undefined): StationKind | undefined {
  return text === undefined ? undefined : KINDS.find(([pattern]) => pattern.test(text))?.[1];
}

/** Says what a header lacks, in the terms of a table of measurements unless it is plainly a list. */
function lackError(
  header: string[],
  has: (key: 'station' | 'time' | keyof typeof MEASUREMENTS) => boolean,
): FormatError {
  const lacking = [
    !has('station') && 'station',
    !has('time') && 'time',
    !MEASURED.some(has) && `a measurement (${QUANTITIES.join(', ')})`,
  ];
  const slant = header.some((text) => SLANT.test(readHeading(text).name)) && !has('tec');
  return new FormatError(
    `the header (${listHeadings(header)}) has no column for ${lacking.filter(Boolean).join(' or ')}${slant ? '; slant TEC is not vertical TEC, and is not read' : ''}`,
  );
}

function textHeaderOf(file: InputFile): ReturnType<typeof findTextHeader> {
  return findTextHeader(headText(file), SPEC);
}

/** Why a text that looks like a table of ours is not one. */
export function nearMissError(file: InputFile): FormatError | undefined {
  const header = textHeaderOf(file);
  if (!header || !isNearMiss(header)) return undefined;
  const has = (key: string): boolean => (key === 'time' ? header.times.length > 0 : header.matches.has(key));
  if (!has('time') && !MEASURED.some(has))
    return noHeaderError(
      { ...header, lacking: ['station', 'lat', 'lon'].filter((key) => !has(key)).map((key) => [key]) },
      SPEC,
    );
  return lackError(
    header.headings.map(({ text }) => text),
    has,
  );
}

function readPosition({ line, values, problems }: Row<StationColumns>, sink: RecordSink): void {
  const code = values.station?.toUpperCase();
  if (problems) sink.skip(problems[0].reason, line);
  else if (!code || values.lat === undefined || values.lon === undefined)
    sink.skip('the row lacks a station, a latitude or a longitude', line);
  else {
    const kind = kindOf(values.kind) ?? (isUrsiCode(code, values.lat) ? 'ionosonde' : undefined);
    sink.station({ code, name: values.name, kind, lat: values.lat, lon: values.lon }, line);
  }
}

function observationReader(
  table: Table<StationColumns>,
  sink: RecordSink,
): (row: Row<StationColumns>) => void {
  const names = table.header.map((text) => readHeading(text).name);
  const isOwnTec = ionosondeTecTest(names.some((name) => SCALED.test(name)));
  let notedBoth = false;

  return ({ line, values, problems }) => {
    const { station: code, time, satellite } = values;
    if (problems) {
      const fatal = problems.find(({ key }) => key === 'row' || key === 'time' || key === 'confidence');
      for (const { reason } of fatal ? [fatal] : problems) sink.skip(reason, line);
      if (fatal) return;
    }
    if (code === undefined || time === undefined)
      return sink.skip(`the row has no ${code ? 'time' : 'station'}`, line);
    if (satellite !== undefined && values.tec !== undefined && /^[A-Z]? ?0*[1-9]\d{0,2}$/i.test(satellite))
      throw new FormatError(
        `line ${line}: the table has a row for each satellite, not one vertical TEC over each station; average them first`,
      );

    const record: Observation = { station: code.toUpperCase(), time };
    if (values.lat !== undefined && values.lon !== undefined) {
      record.lat = values.lat;
      record.lon = values.lon;
    } else if (!problems && (values.lat ?? values.lon) !== undefined)
      sink.skip('the position lacks its latitude or its longitude', line);
    if (values.foF2 !== undefined) record.foF2 = values.foF2;
    // A negative density keeps its sign, so that it is reported as not physical.
    else if (values.nmF2 !== undefined)
      record.foF2 = Math.sign(values.nmF2) * foF2FromNmF2(Math.abs(values.nmF2));
    if (values.hmF2 !== undefined) record.hmF2 = values.hmF2;
    if (values.bottomsideTec !== undefined) record.bottomsideTec = values.bottomsideTec;
    if (values.uth !== undefined) record.uth = values.uth;
    if (values.b0 !== undefined) record.b0 = values.b0;
    if (values.b1 !== undefined) record.b1 = values.b1;
    if (values.scaleF2 !== undefined) record.scaleF2 = values.scaleF2;
    if (values.confidence !== undefined) record.confidence = values.confidence;
    if (values.tec !== undefined && isOwnTec(record, kindOf(values.kind))) {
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
    else if (!problems && values.tec === undefined) sink.skip('the row has no measurement', line);
  };
}

function isList(has: (key: 'time' | 'lat' | 'lon' | keyof typeof MEASUREMENTS) => boolean): boolean {
  return has('lat') && has('lon') && !has('time') && !MEASURED.some(has);
}

async function readTable(table: Table<StationColumns>, sink: RecordSink): Promise<void> {
  const list = isList(table.has);
  if (!list && !(table.has('time') && MEASURED.some(table.has))) throw lackError(table.header, table.has);
  if (table.unused.length > 0) sink.note(`Columns not read: ${listHeadings(table.unused)}.`);
  const read = list
    ? (row: Row<StationColumns>): void => readPosition(row, sink)
    : observationReader(table, sink);
  for await (const rows of table.batches()) for (const row of rows) read(row);
}

async function read(file: InputFile, sink: RecordSink, options: ReadOptions): Promise<void> {
  const tables = await openTables(file, SPEC, { ...options, note: (text) => sink.note(text) });
  // Lists first, so that a workbook can give the positions of its own stations on any sheet.
  for (const table of tables.toSorted((a, b) => Number(isList(b.has)) - Number(isList(a.has)))) {
    const where = tables.length > 1 ? `sheet "${table.sheet}": ` : '';
    try {
      await readTable(table, where ? onSheet(sink, where) : sink);
    } catch (error) {
      if (error instanceof TopsideError) error.message = where + error.message;
      throw error;
    }
  }
}

/** Line numbers start again on each sheet, so reasons name theirs. */
function onSheet(sink: RecordSink, where: string): RecordSink {
  return {
    observation: (record, line) => sink.observation(record, line),
    station: (record, line) => sink.station(record, line),
    tecMaps: (series) => sink.tecMaps(series),
    solarFlux: (day, f107) => sink.solarFlux(day, f107),
    skip: (reason, line) => sink.skip(where + reason, line),
    note: (text) => sink.note(text),
  };
}

function textKind(file: InputFile): 'list' | 'table' | undefined {
  const header = textHeaderOf(file);
  if (header?.lacking.length !== 0) return undefined;
  const has = (key: string): boolean => (key === 'time' ? header.times.length > 0 : header.matches.has(key));
  return isList(has) ? 'list' : 'table';
}

export const workbook: Format = { name: 'xlsx workbook', recognises: isWorkbook, read };
export const stationList: Format = {
  name: 'station list',
  recognises: (file) => textKind(file) === 'list',
  read,
};
export const stationTable: Format = {
  name: 'station table',
  recognises: (file) => textKind(file) === 'table',
  read,
};
