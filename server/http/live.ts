import { Worker } from 'node:worker_threads';
import type { Logger } from 'pino';
import type { SourceReport, SourceStatus } from '../../shared/api.js';
import { reviveError } from '../../shared/errors.js';
import { DAY } from '../../shared/time.js';
import { workerPath } from '../installation.js';
import type { LiveOptions } from '../library/live.js';
import { blankStatus, LIVE_SOURCE_NAMES } from '../library/live/sources.js';
import type { LiveNews } from './threads/live.js';

/** How long the thread may take to end by itself. An import that is still running then is rolled back. */
const GRACE_MS = 2000;

/** Keeps live mode's thread running, logs what it does and holds its newest status. */
export class LiveThread {
  private statuses = LIVE_SOURCE_NAMES.map(blankStatus);
  private readonly credited = new Set<string>();
  private worker: Worker | undefined;
  private restart: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    private readonly options: LiveOptions & { db: string },
    private readonly log: Logger,
  ) {}

  start(): void {
    const { options, log } = this;
    log.info({ keepDays: Number.isFinite(options.keep) ? options.keep / DAY : 'all' }, 'polling');
    this.worker = new Worker(workerPath('server/http/threads/live.js'), {
      workerData: options,
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    })
      .on('message', ({ sources, report, error }: LiveNews) => {
        this.statuses = sources;
        if (report) this.logPoll(report);
        if (error) log.error({ err: reviveError(error) }, 'poll failed');
      })
      .on('error', (err) => log.error({ err }, 'polling stopped, and will start again'))
      .on('exit', () => {
        this.worker = undefined;
        if (this.stopped) return;
        const lastFailure = {
          time: new Date().toISOString(),
          error: "polling stopped; see the server's log",
        };
        this.statuses = this.statuses.map((status) => ({ ...status, ok: false, lastFailure }));
        this.restart = setTimeout(() => this.start(), options.every);
      });
  }

  sources(): SourceStatus[] {
    return this.statuses.map((status) => ({
      ...status,
      age:
        status.newest === null
          ? null
          : Math.max(0, Math.round((Date.now() - Date.parse(status.newest)) / 1000)),
    }));
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.restart);
    const { worker } = this;
    if (!worker) return;
    const deadline = setTimeout(() => void worker.terminate(), GRACE_MS);
    worker.postMessage('stop');
    await new Promise((ended) => worker.once('exit', ended));
    clearTimeout(deadline);
  }

  private logPoll({ source, ok, error, terms, files }: SourceReport): void {
    if (!this.credited.has(source)) this.log.info({ source, terms }, 'terms of use');
    this.credited.add(source);
    const stored = files.reduce((sum, file) => sum + file.stored + file.replaced, 0);
    if (ok) this.log.info({ source, stored }, 'polled');
    else this.log.warn({ source, stored, error }, 'poll failed');
  }
}
