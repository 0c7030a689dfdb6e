// The steps from one schema to the next that need more than SQL.
import { stationCode } from '../../shared/station-code.js';
import type { Database } from './connection.js';
import { type MapRow, gridKey } from './maps.js';

export function addGridKeys(db: Database): void {
  const grids = db.prepare<[], MapRow & { series: number }>(
    'SELECT series, west, north, lonStep, latStep, columns, rows FROM maps GROUP BY series',
  );
  const update = db.prepare('UPDATE map_series SET grid = ? WHERE id = ?');
  for (const row of grids.all()) update.run(gridKey(row), row.series);
}

/** Degrees of latitude and of longitude, within which two codes stand for one place. */
const SAME_PLACE = 0.3;

/** Stations stored under IGS names take their four characters, unless those are another station's. */
export function shortenStationCodes(db: Database): void {
  const codes = db.prepare<[], string>('SELECT DISTINCT code FROM stations WHERE length(code) = 9').pluck();
  const clash = db.prepare(
    `SELECT 1 FROM stations a, stations b WHERE a.code = ? AND b.code = ?
     AND (a.import = b.import OR max(abs(a.lat - b.lat), abs(a.lon - b.lon)) > ${SAME_PLACE}) LIMIT 1`,
  );
  const names = new Map<string, string>();
  for (const name of codes.all()) {
    const code = stationCode(name);
    if (code === name || clash.get(name, code)) continue;
    db.prepare('UPDATE stations SET code = ? WHERE code = ?').run(code, name);
    names.set(name, code);
  }
  if (names.size === 0) return;
  const renames = JSON.stringify(Object.fromEntries(names));
  for (const table of ['observations', 'periods']) {
    db.prepare(
      `UPDATE ${table} SET station = substr(station, 1, 4) WHERE station IN (SELECT key FROM json_each(?))`,
    ).run(renames);
  }
}
