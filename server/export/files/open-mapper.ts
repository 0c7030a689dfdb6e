import { existsSync } from 'node:fs';
import { EMPTY_ARCHIVE } from '../../maps/empty-archive.js';
import { Mapper } from '../../maps/mapper.js';
import { shownArchive } from '../../maps/shown-archive.js';
import { openStore } from '../../store/store.js';
import type { MapSource } from './job.js';

/** The simulated day needs no store, and creates none. */
export function openMapper({ db, demo }: MapSource): { mapper: Mapper; close(): void } {
  if (demo && !existsSync(db))
    return { mapper: new Mapper(shownArchive(EMPTY_ARCHIVE, demo)), close: () => {} };
  const store = openStore(db);
  return { mapper: new Mapper(shownArchive(store, demo)), close: () => store.close() };
}
