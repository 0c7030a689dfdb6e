// Live mode: each source is polled on its own, and what is older than the time to keep is let go.
import type { SourceReport, SourceStatus } from '../../shared/api.js';
import { TopsideError } from '../../shared/errors.js';
import type { Bbox } from '../../shared/raster/grid.js';
import { formatTime, HOUR } from '../../shared/time.js';
import { pruneCache } from '../fetch/cache-folder.js';
import { CURRENT_FOR } from '../fetch/indices.js';
import { wait } from '../fetch/wait.js';
import { defaultCachePath } from '../settings.js';
import { liveSince, newestLive } from '../store/live-imports.js';
import type { Store } from '../store/store.js';
import { fetchLatestKp } from './fetch/indices.js';
import { SourceRun } from './fetch/run.js';
import { pollSolar } from './live/indices.js';
import type { Poller } from './live/poller.js';
import { pollGiro, pollKc2g } from './live/soundings.js';
import { blankStatus, LIVE_SOURCE_NAMES, type LiveSource } from './live/sources.js';
import { pollDailyMaps, pollGlotec, pollRealtime } from './live/tec-maps.js';

export interface LiveOptions {
  /** From the end of a source's poll to the start of its next, ms. */
  every: number;
  /** How long live data and downloads are kept, ms; Infinity for ever. */
  keep: number;
  bbox?: Bbox;
}

export interface LiveListener {
  onPoll(report: SourceReport): void;
  /** Trouble with the store or the disk, or a fault of ours. Polling goes on. */
  onError(error: unknown): void;
}

/** `files` matches the names of a source's imports. */
const SOURCES: Record<LiveSource, { poller: Poller; files: string }> = {
  kc2g: { poller: pollKc2g, files: 'kc2g-*' },
  giro: { poller: pollGiro, files: 'giro-*' },
  glotec: { poller: pollGlotec, files: 'glotec_*' },
  realtime: { poller: pollRealtime, files: 'usrg*' },
  ionex: { poller: pollDailyMaps, files: '[Cu][Oq]*' },
  kp: { poller: (run) => () => fetchLatestKp(run), files: 'noaa-planetary-k-*' },
  solar: { poller: pollSolar, files: 'SW-*' },
};

const PRUNE_EVERY = HOUR;

export class LiveFeed {
  private readonly sources = new Map<
    LiveSource,
    { run: SourceRun; work(): Promise<void>; status: SourceStatus }
  >();

  constructor(
    private readonly store: Store,
    private readonly options: LiveOptions,
    private readonly signal?: AbortSignal,
  ) {
    const { every, keep, bbox } = options;
    const plan = { every, keep, bbox, since: liveSince(store) ?? Date.now() };
    for (const source of LIVE_SOURCE_NAMES) {
      const run = new SourceRun(store, source, { signal, live: true });
      this.sources.set(source, { run, work: SOURCES[source].poller(run, plan), status: blankStatus(source) });
    }
  }

  /** Its `age` is left for whoever shows it to fill in. */
  status(source: LiveSource): SourceStatus {
    const newest = newestLive(this.store, SOURCES[source].files);
    return { ...this.sources.get(source)!.status, newest: newest === undefined ? null : formatTime(newest) };
  }

  async poll(source: LiveSource): Promise<SourceReport> {
    const { run, work, status } = this.sources.get(source)!;
    const settle = (error: string | null): void => {
      const time = formatTime(Math.floor(Date.now() / 1000) * 1000);
      Object.assign(
        status,
        error === null ? { ok: true, lastSuccess: time } : { ok: false, lastFailure: { time, error } },
      );
    };
    try {
      const report = await run.report(null, work);
      settle(report.error);
      return report;
    } catch (error) {
      // Anyone may read the status, and these messages name the server's files.
      settle(`${error instanceof TopsideError ? error.name : 'an internal error'}; see the server's log`);
      throw error;
    }
  }

  /** Never touches what a user imported or fetched into the store. */
  async prune(): Promise<void> {
    const before = Date.now() - this.options.keep;
    if (!Number.isFinite(before)) return;
    await this.store.prune(before);
    // The cache also holds what tells us not to ask CelesTrak again yet.
    await pruneCache(defaultCachePath(), Math.min(before, Date.now() - CURRENT_FOR));
  }

  /** Polls and prunes until the signal is aborted. */
  async follow({ onPoll, onError }: LiveListener): Promise<void> {
    const { signal } = this;
    const repeat = async (every: number, work: () => Promise<void>): Promise<void> => {
      while (!signal?.aborted) {
        await work().catch((error: unknown) => signal?.aborted || onError(error));
        await wait(every, signal).catch(() => {});
      }
    };
    const { every } = this.options;
    await Promise.all([
      ...LIVE_SOURCE_NAMES.map((source) => repeat(every, async () => onPoll(await this.poll(source)))),
      repeat(Math.min(PRUNE_EVERY, 12 * every), () => this.prune()),
    ]);
  }
}
