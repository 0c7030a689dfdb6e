// The `imports` table, as users see it.
import { NotFoundError } from '../../shared/errors.js';
import { formatTime } from '../../shared/time.js';
import type { Statements } from './connection.js';
import { deleteObservations } from './observations.js';
import type { Store } from './store.js';
import { type WriteOptions, Writer } from './writer.js';

export interface ImportEntry {
  id: number;
  name: string;
  format: string;
  /** When it was imported. */
  imported: string;
  /** How many records it brought, whether or not they now win. */
  records: number;
  /** The span of its data. */
  from: string | null;
  to: string | null;
  /** Whether live mode fetched it, so that it is pruned in time. */
  live: boolean;
}

interface ImportRow extends Pick<ImportEntry, 'id' | 'name' | 'format' | 'records'> {
  imported: number;
  first: number | null;
  last: number | null;
  live: number;
}

function toEntry({ id, name, format, imported, records, first, last, live }: ImportRow): ImportEntry {
  const [from, to] = [first, last].map((time) => (time === null ? null : formatTime(time)));
  return { id, name, format, imported: formatTime(imported), records, from, to, live: live === 1 };
}

/** Oldest first. */
export function listImports(store: Store): ImportEntry[] {
  return store.sql.all<ImportRow>('SELECT * FROM imports ORDER BY id').map(toEntry);
}

/** Takes away all that one import brought, so that whatever it replaced counts again. */
export async function removeImport(store: Store, id: number, options?: WriteOptions): Promise<ImportEntry> {
  return (await removeImports(store, [id], options))[0];
}

/** All of them or, if one does not exist, none. */
export function removeImports(
  store: Store,
  ids: number[],
  options: WriteOptions = {},
): Promise<ImportEntry[]> {
  return Writer.use(store.path, options, (writer) =>
    writer.transaction(() => [...new Set(ids)].map((id) => deleteImport(writer.sql, id))),
  );
}

/** Within the caller's transaction. */
export function deleteImport(sql: Statements, id: number): ImportEntry {
  const row = sql.get<ImportRow>('SELECT * FROM imports WHERE id = ?', id);
  if (!row) throw new NotFoundError(`there is no import ${id}; "topside imports" lists them`);
  if (row.first !== null && row.last !== null) deleteObservations(sql, id, row.first, row.last);
  // The other tables follow by their foreign keys.
  sql.run('DELETE FROM imports WHERE id = ?', id);
  return toEntry(row);
}
