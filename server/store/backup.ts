import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { ParameterError, StoreError } from '../../shared/errors.js';
import type { Store } from './store.js';

/** A compact copy of one snapshot, safe while imports run. `target` appears only once it is whole. */
export function backUp(store: Store, target: string): void {
  // SQLite would replay a log that is left from another store into the copy.
  const taken = [target, `${target}-wal`].find(existsSync);
  if (taken) throw new ParameterError(`${taken} already exists, and a backup never overwrites a file`);
  mkdirSync(dirname(target), { recursive: true });
  const partial = `${target}.${process.pid}.partial`;
  try {
    store.sql.run('VACUUM INTO ?', partial);
    // The copy comes out with a rollback journal, under which an import would block the map.
    const copy = new Sqlite(partial);
    copy.pragma('journal_mode = WAL');
    copy.close();
    renameSync(partial, target);
  } catch (error) {
    throw new StoreError(`the backup ${target} cannot be written (${(error as Error).message})`);
  } finally {
    for (const suffix of ['', '-journal']) rmSync(partial + suffix, { force: true });
  }
}
