import type { FileReport, SourceReport } from '../../shared/api.js';
import { SourceError } from '../../shared/errors.js';
import { formatDate } from '../../shared/time.js';
import { importFile, importPaths } from '../store/import/import.js';
import { blankReport } from '../store/import/tally.js';
import { defaultCachePath } from '../settings.js';
import { listedStations } from '../read/stations/station-list.js';
import type { Store } from '../store/store.js';
import { type Download, DownloadCache, type Wanted } from './cache.js';
import { Downloader } from './downloader.js';
import { type SourceName, TERMS } from './terms.js';

export interface DownloadOptions {
  /** Stops the work, which then rejects. What was stored stays stored. */
  signal?: AbortSignal;
  onProgress?(text: string): void;
  /** Hears of each source as it is finished. */
  onSource?(report: SourceReport): void;
  cacheDir?: string;
  /** Download again what the cache holds. */
  refresh?: boolean;
}

/** The work on one source, and what has come of it so far. */
export class SourceRun {
  readonly files: FileReport[] = [];
  readonly faults: string[] = [];

  constructor(
    readonly store: Store,
    readonly downloader: Downloader,
    readonly cache: DownloadCache,
    readonly progress: (text: string) => void,
    private readonly signal?: AbortSignal,
  ) {}

  /** Runs a part whose failure must not stop the other parts. */
  async part(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.faults.push(error.message);
    }
  }

  async import({ name, path }: Download, notes: string[] = []): Promise<void> {
    this.signal?.throwIfAborted();
    const { files } = await importFile(this.store, path, name);
    this.record(files.map((file) => ({ ...file, notes: [...file.notes, ...notes] })));
  }

  /** In one call, as observations need their orbits. Reports do not give away where the cache is. */
  async importTogether(downloads: Download[]): Promise<void> {
    this.signal?.throwIfAborted();
    const paths = downloads.map(({ path }) => path);
    const folders = downloads.map(({ name, path }) => path.slice(0, -name.length));
    const plain = (text: string): string =>
      folders.reduce((rest, folder) => rest.replaceAll(folder, ''), text);
    const { files } = await importPaths(this.store, paths);
    this.record(
      files.map((file) => ({
        ...file,
        name: plain(file.name),
        notes: file.notes.map(plain),
        error: file.error && plain(file.error),
      })),
    );
  }

  /** A station without data is no failure. */
  silent(station: string, reason: string): void {
    this.files.push({ ...blankReport(station, null, 'ignored'), error: reason });
  }

  async importIfAny(wanted: Wanted, station: string, silence: string): Promise<void> {
    await this.part(async () => {
      const download = await this.cache.obtain(wanted);
      if (download) await this.import(download);
      else this.silent(station, silence);
    });
  }

  /** The first of the files that can be had; a `SourceError` where none can. */
  async first(choices: Wanted[], what: string): Promise<{ download: Download; notes: string[] }> {
    const { download, faults } = await this.cache.obtainFirst(choices);
    if (download) return { download, notes: faults.map((fault) => `used in place of ${fault}`) };
    const hosts = [...new Set(choices.map(({ url }) => url.host))].join(' or ');
    throw new SourceError(faults.length > 0 ? faults.join('; ') : `${what}: not published at ${hosts}`);
  }

  async importFirst(choices: Wanted[], what: string): Promise<void> {
    const { download, notes } = await this.first(choices, what);
    await this.import(download, notes);
  }

  private record(files: FileReport[]): void {
    this.files.push(...files);
    for (const { outcome, name, error } of files)
      if (outcome === 'failed') this.faults.push(`${name}: ${error}`);
  }
}

export function ionosondeCodes(): string[] {
  return listedStations()
    .filter(({ kind, lat, lon }) => kind === 'ionosonde' && lat > -36 && lat < -21 && lon > 15 && lon < 34)
    .map(({ code }) => code);
}

/** One source after another. A provider's failure is in its report; trouble with the store or disk is thrown. */
export async function runSources(
  store: Store,
  day: number | null,
  jobs: [SourceName, (run: SourceRun) => Promise<void>][],
  options: DownloadOptions & { rememberAbsence?: number },
): Promise<SourceReport[]> {
  const { signal, refresh, rememberAbsence, cacheDir: folder = defaultCachePath() } = options;
  const date = day === null ? null : formatDate(day);
  const reports: SourceReport[] = [];
  for (const [source, job] of jobs) {
    signal?.throwIfAborted();
    const progress = (text: string): void => options.onProgress?.(`${source}: ${text}`);
    const downloader = new Downloader(progress, signal);
    const cache = new DownloadCache(downloader, { folder, refresh, rememberAbsence, progress });
    const run = new SourceRun(store, downloader, cache, progress, signal);
    try {
      await run.part(() => job(run));
    } finally {
      downloader.close();
    }
    const error = run.faults.join('; ') || null;
    const report = { source, date, ok: error === null, error, terms: TERMS[source], files: run.files };
    reports.push(report);
    options.onSource?.(report);
  }
  return reports;
}
