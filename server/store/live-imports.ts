// What live mode asks of the `imports` table, from which it learns what it has after a restart.
import { deleteImport } from './history.js';
import type { Store } from './store.js';
import { Writer } from './writer.js';

/** Where the data of the imports of that name end, whoever made them. Undefined where there is none. */
export function importedUntil(store: Store, name: string): number | undefined {
  return (
    store.sql.get<{ last: number | null }>('SELECT max(last) AS last FROM imports WHERE name = ?', name)!
      .last ?? undefined
  );
}

/** When the oldest live import that is still kept was made. */
export function liveSince(store: Store): number | undefined {
  return (
    store.sql.get<{ since: number | null }>('SELECT min(imported) AS since FROM imports WHERE live')!.since ??
    undefined
  );
}

/** The newest time in the live imports whose names match a GLOB pattern. */
export function newestLive(store: Store, pattern: string): number | undefined {
  const query =
    'SELECT last FROM imports WHERE live AND last NOT NULL AND name GLOB ? ORDER BY last DESC LIMIT 1';
  return store.sql.get<{ last: number }>(query, pattern)?.last;
}

/** Removes the earlier live versions of a table that grows. One that has more than import `id` stays. */
export async function dropEarlierVersions(store: Store, id: number): Promise<void> {
  const query = `SELECT old.id FROM imports new JOIN imports old USING (name) WHERE new.id = ? AND old.live
    AND old.id < new.id AND old.first >= new.first AND old.last <= new.last AND old.records <= new.records`;
  if (!store.sql.get(query, id)) return;
  await Writer.use(store.path, {}, (writer) =>
    writer.transaction(() => {
      for (const old of writer.sql.all<{ id: number }>(query, id)) deleteImport(writer.sql, old.id);
    }),
  );
}
