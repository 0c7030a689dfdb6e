// The thread that changes the store.
import { workerData } from 'piscina';
import type { FetchReply } from '../../../shared/api.js';
import { fetchData } from '../../library/fetch.js';
import type { FetchOptions } from '../../library/fetch-types.js';
import { type ImportResult, storeFiles } from '../../library/import.js';
import type { ImportOptions } from '../../library/types.js';
import { type Outcome, outcomeOf } from './outcome.js';

export function store({
  path,
  name,
  ...options
}: ImportOptions & { path: string; name: string }): Promise<Outcome<ImportResult>> {
  return outcomeOf(() => storeFiles({ path, name }, options, { db: workerData.db }));
}

export function fetch(options: FetchOptions): Promise<Outcome<FetchReply>> {
  return outcomeOf(() => fetchData(options, { db: workerData.db }));
}

// Piscina wants a default export even where every task is called by name.
export default store;
