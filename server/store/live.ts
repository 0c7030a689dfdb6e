// What live mode fetched is the only thing that the store lets go of by itself.
import { DAY } from '../../shared/time.js';
import { deleteImport } from './history.js';
import type { Statements } from './connection.js';

const EARLIER_LIVE = 'import IN (SELECT id FROM imports WHERE live AND id < @id)';

/** Rows of earlier live imports for which import `@id` has newer ones. */
const OUTDATED = {
  solar_flux: 'day IN (SELECT day FROM solar_flux WHERE import = @id)',
  kp: `time IN (SELECT time FROM kp WHERE import = @id)
    AND estimated >= (SELECT estimated FROM kp new WHERE new.time = kp.time AND new.import = @id)`,
  map_series: `id IN (SELECT old.id FROM map_series new JOIN map_series old USING (centre, product, grid)
    WHERE new.import = @id AND old.last BETWEEN new.first AND new.last AND old.first >= new.first)`,
};

/** Files that grow or roll on are fetched again and again, and the store keeps only the newest of each value. */
export function dropOutdated(sql: Statements, id: number): void {
  const touched = new Set<number>();
  for (const [table, condition] of Object.entries(OUTDATED)) {
    const query = `DELETE FROM ${table} WHERE ${condition} AND ${EARLIER_LIVE} RETURNING import`;
    for (const old of sql.prepare<number>(query).pluck().all({ id })) touched.add(old);
  }
  for (const old of touched) {
    const { left } = sql.get<{ left: number }>(
      `SELECT (SELECT count(*) FROM (SELECT day FROM solar_flux WHERE import = @old
           UNION SELECT time - time % ${DAY} FROM kp WHERE import = @old))
         + (SELECT count(*) FROM maps JOIN map_series s ON s.id = series WHERE s.import = @old) AS "left"`,
      { old },
    )!;
    if (left === 0) deleteImport(sql, old);
    // Without its digest, what is left is never taken for the whole file.
    else sql.run('UPDATE imports SET digest = NULL, records = ? WHERE id = ?', left, old);
  }
}

/** Removes the live imports whose data end before a time, but not the newest F10.7, which every map needs. */
export function pruneLive(sql: Statements, before: number): number {
  const ids = sql
    .prepare<number>(
      'SELECT id FROM imports WHERE live AND last < ? AND id IS NOT (SELECT max(import) FROM solar_flux)',
    )
    .pluck()
    .all(before);
  for (const id of ids) deleteImport(sql, id);
  return ids.length;
}
