import { existsSync } from 'node:fs';
import { Mapper } from '../../maps/mapper.js';
import { shownArchive } from '../../maps/shown-archive.js';
import { simulatedDay } from '../../maps/simulated-day.js';
import { openStore } from '../../store/store.js';
import type { MapSource } from './job.js';

/** The simulated day needs no store, and creates none. */
export function openMapper({ db, demo }: MapSource): { mapper: Mapper; close(): void } {
  if (demo && !existsSync(db)) return { mapper: new Mapper(simulatedDay()), close: () => {} };
  const store = openStore(db);
  return { mapper: new Mapper(shownArchive(store, demo)), close: () => store.close() };
}
