// The thread that changes the store.
import { workerData } from 'piscina';
import type { SourceReport } from '../../../shared/api.js';
import { fetchDay } from '../../fetch/fetch-day.js';
import { pollLatest } from '../../fetch/poll.js';
import { type ImportResult, storeFiles } from '../../library/import.js';
import type { ImportOptions } from '../../library/types.js';
import { openStore } from '../../store/store.js';
import { type Outcome, outcomeOf } from './outcome.js';

const opened = openStore(workerData.db);

export function store({
  path,
  name,
  ...options
}: ImportOptions & { path: string; name: string }): Promise<Outcome<ImportResult>> {
  return outcomeOf(() => storeFiles({ path, name }, options, { db: workerData.db }));
}

export function fetch({
  day,
  sources,
}: {
  day: number;
  sources?: string[];
}): Promise<Outcome<SourceReport[]>> {
  return outcomeOf(() => fetchDay(opened, day, { sources }));
}

export function poll(): Promise<Outcome<SourceReport[]>> {
  return outcomeOf(() => pollLatest(opened));
}

// Piscina wants a default export even where every task is called by name.
export default store;
