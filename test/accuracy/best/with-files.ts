import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Mapper } from '../../../server/maps/mapper.js';
import { importPaths } from '../../../server/store/import/import.js';
import { openStore } from '../../../server/store/store.js';

/** Asks about a store that holds these files alone, and is gone afterwards. */
export async function withFiles<T>(paths: string[], ask: (mapper: Mapper) => T): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'topside-accuracy-'));
  const store = openStore(join(folder, 'store.db'));
  try {
    await importPaths(store, paths);
    return ask(new Mapper(store));
  } finally {
    store.close();
    rmSync(folder, { recursive: true });
  }
}
