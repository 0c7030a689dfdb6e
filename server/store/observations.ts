// The `observations` table.
import { DAY } from '../../shared/time.js';
import type { Observation } from '../read/format.js';
import type { Statements } from './connection.js';
import { VALUES, mergeObservations } from './precedence.js';

const COLUMNS = `station, time, ${VALUES.join(', ')}`;
const ONE_TIME = `SELECT ${COLUMNS}, bottomside, import FROM observations
  WHERE day = ? AND station = ? AND time = ? ORDER BY import`;
const STATION_DAY = `FROM observations WHERE day = ? AND station = ? AND time BETWEEN ? AND ? ORDER BY time, import`;
const WITH_PROFILES = `SELECT ${COLUMNS}, bottomside ${STATION_DAY}`;
const WITHOUT_PROFILES = `SELECT ${COLUMNS} ${STATION_DAY}`;
const INTO = `INTO observations (day, import, ${COLUMNS}, bottomside) VALUES (?, ?, ?, ?, ${VALUES.map(() => '?')}, ?)`;
const INSERT = `INSERT OR IGNORE ${INTO}`;
const REPLACE = `REPLACE ${INTO}`;
const INSERT_TEC =
  'INSERT OR IGNORE INTO observations (day, import, station, time, tec) VALUES (?, ?, ?, ?, ?)';

type Row = (string | number | null)[];
const PROFILE_COLUMN = 2 + VALUES.length;

function dayOf(time: number): number {
  return Math.floor(time / DAY);
}

function toRecord(row: Row): Observation {
  const record: Observation = { station: row[0] as string, time: row[1] as number };
  for (let index = 0; index < VALUES.length; index++)
    if (row[index + 2] !== null) record[VALUES[index]] = row[index + 2] as number;
  if (row[PROFILE_COLUMN]) record.bottomside = JSON.parse(row[PROFILE_COLUMN] as string);
  return record;
}

/** The days in a range that hold any observation, each found by one seek. */
export function* storedDays(sql: Statements, from: number, to: number): Iterable<number> {
  const next = sql.prepare<number | null>('SELECT min(day) FROM observations WHERE day >= ?').pluck();
  for (let day = next.get(dayOf(from)); typeof day === 'number' && day <= dayOf(to); day = next.get(day + 1))
    yield day;
}

/** One station's merged records within a day and a range, by time. */
export function readStationDay(
  sql: Statements,
  station: string,
  day: number,
  { from, to, profiles }: { from: number; to: number; profiles: boolean },
): Observation[] {
  const rows = sql
    .prepare<Row>(profiles ? WITH_PROFILES : WITHOUT_PROFILES)
    .raw()
    .all(day, station, from, to);
  const records: Observation[] = [];
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    while (end < rows.length && rows[end][1] === rows[start][1]) end++;
    records.push(
      end === start + 1 ? toRecord(rows[start]) : mergeObservations(rows.slice(start, end).map(toRecord)),
    );
  }
  return records;
}

/** What each import gave for one station and time, oldest first. */
export function readClaims(
  sql: Statements,
  station: string,
  time: number,
): { id: number; record: Observation }[] {
  const rows = sql.prepare<Row>(ONE_TIME).raw().all(dayOf(time), station, time);
  return rows.map((row) => ({ id: row.at(-1) as number, record: toRecord(row) }));
}

export function readLatest(sql: Statements, station: string, time: number): Observation | undefined {
  // Each import records its span at each station, which bounds the search.
  const span = sql.get<{ last: number }>(
    'SELECT last FROM stations INDEXED BY stations_by_last WHERE code = ? AND first <= ? ORDER BY last DESC LIMIT 1',
    station,
    time,
  );
  if (!span) return undefined;
  const limit = Math.min(span.last, time);
  const newest = sql
    .prepare<number | null>('SELECT max(time) FROM observations WHERE day = ? AND station = ? AND time <= ?')
    .pluck();
  const previous = sql.prepare<number | null>('SELECT max(day) FROM observations WHERE day < ?').pluck();
  for (let day: number | null | undefined = dayOf(limit); typeof day === 'number'; day = previous.get(day)) {
    const found = newest.get(day, station, limit);
    if (typeof found === 'number')
      return readStationDay(sql, station, day, { from: found, to: found, profiles: false })[0];
  }
  return undefined;
}

/** False, with nothing written, if the import already has a record for that station and time. */
export function insertObservation(sql: Statements, id: number, record: Observation): boolean {
  const { station, time, tec } = record;
  // Most rows by far are bare TEC, and binding a value costs more than storing it.
  const bare = VALUES.every((name) => name === 'tec' || record[name] === undefined);
  const result = bare
    ? sql.prepare(INSERT_TEC).run(dayOf(time), id, station, time, tec)
    : sql.run(INSERT, toRow(id, record));
  return result.changes > 0;
}

export function replaceObservation(sql: Statements, id: number, record: Observation): void {
  sql.run(REPLACE, toRow(id, record));
}

function toRow(id: number, record: Observation): Row {
  const { station, time, bottomside } = record;
  const values = VALUES.map((name) => record[name] ?? null);
  return [dayOf(time), id, station, time, ...values, bottomside ? JSON.stringify(bottomside) : null];
}

export function deleteObservations(sql: Statements, id: number, from: number, to: number): void {
  for (const day of storedDays(sql, from, to)) {
    sql.run(
      `DELETE FROM observations
       WHERE day = ? AND import = ? AND station IN (SELECT code FROM stations WHERE import = ?)`,
      day,
      id,
      id,
    );
  }
}
