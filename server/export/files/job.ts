import { existsSync } from 'node:fs';
import { Mapper, type GridRequest } from '../../fields/mapper.js';
import { simulatedDay } from '../../fields/simulated-day.js';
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

export function openMapper({ db }: ExportJob): { mapper: Mapper; close(): void } {
  const store = db === null ? undefined : openStore(db);
  return { mapper: new Mapper(store ?? simulatedDay()), close: () => store?.close() };
}

/** A job's `db`. A mistyped path would open an empty store, so that is said aloud. */
export function chooseStore(db: string, demo: boolean, warn: (warning: string) => void): string | null {
  if (demo && !existsSync(db)) return null;
  const store = openStore(db);
  const empty = store.isEmpty();
  store.close();
  if (empty && !demo) warn(`The store ${db} is empty: this is the climatology alone.`);
  if (demo && !empty) warn(`The store ${db} has data, so --demo is ignored.`);
  return empty && demo ? null : db;
}
