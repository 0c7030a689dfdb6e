// The thread of live mode. Any message to it asks it to end.
import { parentPort, workerData } from 'node:worker_threads';
import type { SourceReport, SourceStatus } from '../../../shared/api.js';
import { flattenError, type PlainError } from '../../../shared/errors.js';
import { LiveFeed, type LiveOptions } from '../../library/live.js';
import { LIVE_SOURCE_NAMES } from '../../library/live/sources.js';
import { openStore } from '../../store/store.js';

export interface LiveNews {
  sources: SourceStatus[];
  report?: SourceReport;
  error?: PlainError;
}

const { db, ...options }: LiveOptions & { db: string } = workerData;
const ending = new AbortController();
parentPort!.once('message', () => ending.abort());
const store = openStore(db);
const feed = new LiveFeed(store, options, ending.signal);

function tell(news: Omit<LiveNews, 'sources'>): void {
  const sources = LIVE_SOURCE_NAMES.map((source) => feed.status(source));
  parentPort!.postMessage({ ...news, sources } satisfies LiveNews);
}

tell({});
await feed.follow({
  onPoll: (report) => tell({ report }),
  onError: (error) => tell({ error: flattenError(error) }),
});
store.close();
parentPort!.close();
