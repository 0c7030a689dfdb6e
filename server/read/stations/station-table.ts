// Tables of what stations measured, and lists of where they stand, as text or as a workbook.
import { QUANTITIES } from '../../../shared/api.js';
import { FormatError, TopsideError } from '../../../shared/errors.js';
import type { Format, ReadOptions, RecordSink } from '../format.js';
import type { InputFile } from '../unpack/input-file.js';
import {
  MEASURED,
  type Measurement,
  readObservations,
  readPosition,
  STATION_COLUMNS,
  type StationColumns,
} from './station-rows.js';
import { findTextHeader, hasColumn, isNearMiss, listHeadings, noHeaderError } from '../table/header.js';
import { readHeading } from '../table/heading.js';
import { isWorkbook, openTables, type Table, tableOptions, type TableSpec } from '../table/table.js';
import { headText } from '../text.js';

/** Fits both a table of measurements and a list of positions. */
const SPEC: TableSpec<StationColumns> = {
  columns: STATION_COLUMNS,
  required: [['station'], ['time', 'lat'], [...MEASURED, 'lon']],
  time: 'strict',
};

const SLANT = /^(?:stec|slanttec|tecslant|lostec)/;

/** Says what a header lacks as a table of measurements. */
function lackError(header: string[], has: (key: 'station' | 'time' | Measurement) => boolean): FormatError {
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
  const has = hasColumn(header);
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

function isList(has: (key: 'time' | 'lat' | 'lon' | Measurement) => boolean): boolean {
  return has('lat') && has('lon') && !has('time') && !MEASURED.some(has);
}

async function readTable(table: Table<StationColumns>, sink: RecordSink): Promise<void> {
  const list = isList(table.has);
  if (!list && !(table.has('time') && MEASURED.some(table.has))) throw lackError(table.header, table.has);
  if (table.unused.length > 0) sink.note(`Columns not read: ${listHeadings(table.unused)}.`);
  if (!list) return readObservations(table, sink);
  for await (const rows of table.batches()) for (const row of rows) readPosition(row, sink);
}

async function read(file: InputFile, sink: RecordSink, options: ReadOptions): Promise<void> {
  const tables = await openTables(file, SPEC, tableOptions(sink, options));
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
    solarFlux: (...value) => sink.solarFlux(...value),
    kp: (...value) => sink.kp(...value),
    skip: (reason, line) => sink.skip(where + reason, line),
    note: (text) => sink.note(text),
    warn: (text) => sink.warn(text),
  };
}

function textKind(file: InputFile): 'list' | 'table' | undefined {
  const header = textHeaderOf(file);
  if (header?.lacking.length !== 0) return undefined;
  const has = hasColumn(header);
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
