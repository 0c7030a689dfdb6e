// Days of public data, from the providers into the store.
import type { FetchReply, SourceReport } from '../../shared/api.js';
import { openStore } from '../store/store.js';
import { indicesByDay, kpByDay } from './fetch/indices.js';
import { type DaySource, type FetchPlan, planFetch } from './fetch/options.js';
import { type DownloadOptions, SourceRun } from './fetch/run.js';
import { soundingsByDay } from './fetch/soundings.js';
import { fetchGlotecDay, fetchMaps } from './fetch/tec-maps.js';
import { fetchTrignet } from './fetch/trignet.js';
import type { FetchOptions } from './fetch-types.js';

export interface FetchContext extends Pick<DownloadOptions, 'signal' | 'onProgress'> {
  db: string;
  /** Hears which sources will be asked, before the first request. */
  onStart?(sources: DaySource[]): void;
  /** Hears of each source's day as it is finished. */
  onSource?(report: SourceReport): void;
}

type Started = Partial<Record<DaySource, Promise<SourceReport[]>>>;
type Source = (run: SourceRun, plan: FetchPlan, started: Started) => (day: number) => Promise<void>;

/** Each gives the work of a day, and is called for the plan's days in order. */
const SOURCES: Record<DaySource, Source> = {
  giro: (run, { days, bbox }) => soundingsByDay(run, days.at(-1)!, bbox),
  ionex: (run) => (day) => fetchMaps(run, day),
  solar: (run, { days }) => indicesByDay(run, days[0], days.at(-1)!),
  trignet: (run, plan, started) => (day) => fetchTrignet(run, day, plan, started.ionex),
  glotec: (run) => (day) => fetchGlotecDay(run, day),
  kp: kpByDay,
};

/** The sources go side by side. One's failure is in its report, and neither stops nor delays the others. */
export async function fetchData(options: FetchOptions, context: FetchContext): Promise<FetchReply> {
  const plan = planFetch(options);
  const { db, signal, onStart, onProgress, onSource } = context;
  signal?.throwIfAborted();
  const store = openStore(db);
  const ending = new AbortController();
  const cancel = (): void => ending.abort(signal?.reason);
  signal?.addEventListener('abort', cancel);
  const { cache, refresh } = plan;
  const started: Started = {};

  async function fetchSource(source: DaySource): Promise<SourceReport[]> {
    const run = new SourceRun(store, source, { cache, refresh, onProgress, signal: ending.signal });
    const work = SOURCES[source](run, plan, started);
    const reports: SourceReport[] = [];
    for (const day of plan.days) {
      const report = await run.report(day, () => work(day));
      reports.push(report);
      onSource?.(report);
    }
    return reports;
  }

  try {
    onStart?.(plan.sources);
    // Trouble with the store or a setting ends them all, and the store is closed only after they have ended.
    for (const source of plan.sources)
      started[source] = fetchSource(source).catch((error: unknown) => (ending.abort(error), []));
    const bySource = await Promise.all(Object.values(started));
    ending.signal.throwIfAborted();
    return { sources: plan.days.flatMap((_, index) => bySource.map((reports) => reports[index])) };
  } finally {
    signal?.removeEventListener('abort', cancel);
    store.close();
  }
}
