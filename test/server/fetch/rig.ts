import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { fetchData } from '../../../server/library/fetch.js';
import type { FetchOptions } from '../../../server/library/fetch-types.js';
import { openStore } from '../../../server/store/store.js';
import { scratch } from '../../support/scratch.js';
import { providers } from './providers.js';

/** Providers, an empty cache and an empty store, in force for the length of one test. */
export async function rig(settings: Record<string, string> = {}) {
  const stand = await providers();
  const store = openStore(join(scratch(), 'store.db'));
  for (const [name, value] of Object.entries({ ...stand.env, ...settings })) vi.stubEnv(name, value);
  onTestFinished(async () => {
    vi.useRealTimers();
    store.close();
    await stand.stop();
  });
  const cached = () =>
    readdirSync(stand.env.TOPSIDE_CACHE, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && !entry.name.endsWith('.allowance'))
      .map(({ parentPath, name }) => ({ name, path: join(parentPath, name) }));
  return {
    ...stand,
    store,
    cached,
    fetchDay: async (day: number, options: FetchOptions = {}) =>
      (await fetchData({ date: new Date(day), ...options }, { db: store.path })).sources,
    fetchDays: async (first: number, last: number, options: FetchOptions = {}) =>
      (await fetchData({ from: new Date(first), to: new Date(last), ...options }, { db: store.path }))
        .sources,
    cachedText: () =>
      cached()
        .map(({ path }) => readFileSync(path, 'latin1'))
        .join(),
    tecAt: (time: number) => [...store.tecMapsAt(time)][0]?.before.tec[0],
  };
}
