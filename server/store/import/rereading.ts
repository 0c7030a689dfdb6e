// An earlier release may have misread a file. Importing it again replaces that reading whole, since
// a later import cannot outrank a value that it leaves out, or a map that was ranked too high.
import type { Statements } from '../connection.js';
import { deleteImport } from '../history.js';
import { storedDays } from '../observations.js';
import { VALUES } from '../precedence.js';

export interface Reading {
  id: number;
  name: string;
  format: string;
  options: string;
  first: number | null;
  last: number | null;
}

/** The format under which TEC computed from observations is stored. */
const COMPUTED = 'RINEX';

function baseName(name: string): string {
  return name.replace(/^.*[/\\]/s, '').replace(/\.(?:gz|z)$/i, '');
}

/** The same epochs of one centre, or the very same values. */
function hasSameMaps(sql: Statements, old: Reading, fresh: Reading): boolean {
  return Boolean(
    sql.get(
      `SELECT 1 FROM map_series a JOIN map_series b USING (first, last, grid)
       WHERE a.import = ? AND b.import = ? AND (a.centre = b.centre OR EXISTS
         (SELECT 1 FROM maps x JOIN maps y USING (time, tec) WHERE x.series = a.id AND y.series = b.id))`,
      old.id,
      fresh.id,
    ),
  );
}

function hasSameReceiver(sql: Statements, old: Reading, fresh: Reading): boolean {
  return Boolean(
    sql.get(
      `SELECT 1 FROM stations a, stations b WHERE a.import = ? AND b.import = ?
       AND (a.code = b.code OR (a.lat = b.lat AND a.lon = b.lon)) AND a.first <= b.last AND b.first <= a.last`,
      old.id,
      fresh.id,
    ),
  );
}

const NOT_GIVEN_AGAIN = `SELECT count(*) FROM observations a
  WHERE day = @day AND import = @old AND station IN (SELECT code FROM stations WHERE import = @old)
  AND NOT EXISTS (SELECT 1 FROM observations b
    WHERE (b.day, b.station, b.time, b.import) = (a.day, a.station, a.time, @fresh)
    AND ${VALUES.map((name) => `(a.${name} IS NULL OR b.${name} IS NOT NULL)`).join(' AND ')})`;

/** Many files are called data.csv, so each old record must be given again or be among those now skipped. */
function accountsFor(sql: Statements, old: Reading, fresh: Reading, skipped: number): boolean {
  const observed = sql.get('SELECT 1 FROM stations WHERE import = ? AND first IS NOT NULL', old.id);
  if (!observed) return false;
  const query = sql.prepare<number>(NOT_GIVEN_AGAIN).pluck();
  const { records } = sql.get<{ records: number }>('SELECT records FROM imports WHERE id = ?', old.id)!;
  let lost = 0;
  for (const day of storedDays(sql, old.first!, old.last!))
    lost += query.get({ day, old: old.id, fresh: fresh.id })!;
  return lost <= skipped && lost < records;
}

function repeats(sql: Statements, old: Reading, fresh: Reading, skipped: number): boolean {
  const sameName = baseName(old.name) === baseName(fresh.name);
  if (fresh.format === COMPUTED) {
    const within = old.first! >= fresh.first! && old.last! <= fresh.last!;
    return (sameName || within) && hasSameReceiver(sql, old, fresh);
  }
  if (!sameName || old.options !== fresh.options) return false;
  return hasSameMaps(sql, old, fresh) || accountsFor(sql, old, fresh, skipped);
}

/** Removes what an earlier release made of the file that `fresh` has just stored. Returns those imports. */
export function replaceOldReadings(sql: Statements, fresh: Reading, skipped: number): number[] {
  const ids = sql
    .all<Reading>(
      'SELECT * FROM imports WHERE oldReading AND format = @format AND last >= @first AND first <= @last',
      fresh,
    )
    .filter((old) => repeats(sql, old, fresh, skipped))
    .map(({ id }) => id);
  for (const id of ids) deleteImport(sql, id);
  return ids;
}

/** The same for a file none of whose `skipped` records is usable. `fresh` has their span. */
export function removeOldReadings(sql: Statements, fresh: Reading, skipped: number): number[] {
  const ids = sql
    .all<Reading>(
      `SELECT * FROM imports WHERE oldReading AND format = @format AND options = @options
       AND last = @last AND first = @first AND records = @skipped`,
      { ...fresh, skipped },
    )
    .filter((old) => baseName(old.name) === baseName(fresh.name))
    .map(({ id }) => id);
  for (const id of ids) deleteImport(sql, id);
  return ids;
}
