import { QUANTITIES } from '../../shared/api.js';
import { formatTime } from '../../shared/time.js';
import { csvLine } from '../../shared/csv-text.js';
import { Statements, asStoreError, connect } from './connection.js';
import { readStationDay, storedDays } from './observations.js';
import { EXTRAS } from './precedence.js';
import { readStation, stationCodes } from './stations.js';

const FIXED_COLUMNS = ['station', 'time', 'lat', 'lon', ...QUANTITIES];
export const EMPTY_DUMP = csvLine(FIXED_COLUMNS);

/** Every observation as station CSV, by station and time, a station's day at a time and from one snapshot. */
export function* dumpCsv(path: string): Iterable<string> {
  const sql = new Statements(connect(path));
  try {
    sql.run('BEGIN');
    const extras = extrasInUse(sql);
    const values = [...QUANTITIES, ...extras];
    yield csvLine([...FIXED_COLUMNS, ...extras]);
    for (const code of stationCodes(sql)) {
      const { station, span } = readStation(sql, code)!;
      if (!span) continue;
      for (const day of storedDays(sql, span.from, span.to)) {
        yield readStationDay(sql, code, day, { ...span, profiles: false })
          .map((record) =>
            csvLine([
              code,
              formatTime(record.time),
              station.lat,
              station.lon,
              ...values.map((name) => record[name]),
            ]),
          )
          .join('');
      }
    }
  } catch (error) {
    throw asStoreError(error, path);
  } finally {
    sql.db.close();
  }
}

/** Judged on merged records: a column that only overridden values use would not survive a round trip. */
function extrasInUse(sql: Statements): (typeof EXTRAS)[number][] {
  return EXTRAS.filter((name) => {
    const holders = sql.prepare<{ day: number; station: string; time: number }>(
      `SELECT day, station, time FROM observations WHERE ${name} IS NOT NULL`,
    );
    for (const { day, station, time } of holders.iterate())
      if (name in readStationDay(sql, station, day, { from: time, to: time, profiles: false })[0])
        return true;
    return false;
  });
}
