// The thread that changes the store.
import { workerData } from 'piscina';
import type { ImportReply, SourceReport } from '../../../shared/api.js';
import { importFile, type ImportOptions } from '../../store/import/import.js';
import { fetchDay } from '../../fetch/fetch-day.js';
import { pollLatest } from '../../fetch/poll.js';
import { openStore } from '../../store/store.js';
import { type Outcome, outcomeOf } from './outcome.js';

const opened = openStore(workerData.db);

export interface ImportResult {
  reply: ImportReply;
  /** The name of the first failed file's error. */
  failure: string | undefined;
}

export function store({
  path,
  name,
  ...options
}: ImportOptions & { path: string; name: string }): Promise<Outcome<ImportResult>> {
  return outcomeOf(async () => {
    let failure: string | undefined;
    const reply = await importFile(opened, path, name, {
      ...options,
      onFailure: (error) => void (failure ??= error.name),
    });
    return { reply, failure };
  });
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
