import { existsSync } from 'node:fs';
import type { GridRequest } from '../../maps/mapper.js';
import { openStore } from '../../store/store.js';
import type { EncodeOptions, ExportFormat } from '../encode.js';

/** What to export, apart from when. It is plain data, so it crosses threads. */
export interface ExportJob {
  /** The store's file, or null for the simulated day. */
  db: string | null;
  request: Omit<GridRequest, 'time'>;
  format: ExportFormat;
  options: EncodeOptions;
}

/**
 * A job's `db`, chosen once so that a series never mixes simulated and stored data. A mistyped path
 * opens an empty store, so that is said aloud.
 */
export function chooseStore(db: string, demo: boolean, warn: (warning: string) => void): string | null {
  if (demo && !existsSync(db)) return null;
  const store = openStore(db);
  const empty = store.isEmpty();
  store.close();
  if (empty && !demo) warn(`The store ${db} is empty: this is the climatology alone.`);
  if (demo && !empty) warn(`The store ${db} has data, so --demo is ignored.`);
  return empty && demo ? null : db;
}
