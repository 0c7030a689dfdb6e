import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import type { FileReport, SourceReport } from '../../../shared/api.js';
import { SourceError } from '../../../shared/errors.js';
import { formatDate } from '../../../shared/time.js';
import { type Download, DownloadCache, type Wanted } from '../../fetch/cache.js';
import { Downloader } from '../../fetch/downloader.js';
import { type SourceName, TERMS } from '../../fetch/terms.js';
import { defaultCachePath } from '../../settings.js';
import { importFile, importPaths } from '../../store/import/import.js';
import { blankReport } from '../../store/import/tally.js';
import type { Store } from '../../store/store.js';

/** A poll's failure is shown on the page, and its files mostly fail for one cause. */
const FAULTS_PER_POLL = 2;

export interface DownloadOptions {
  /** Stops the work, which then rejects. What was stored stays stored. */
  signal?: AbortSignal;
  onProgress?(text: string): void;
  /** The cache's folder. */
  cache?: string;
  /** Download again what the cache holds. */
  refresh?: boolean;
}

export interface Downloads {
  downloader: Downloader;
  cache: DownloadCache;
  progress(text: string): void;
}

export function openDownloads(source: SourceName, options: DownloadOptions): Downloads {
  const { signal, refresh, cache: folder = defaultCachePath() } = options;
  const progress = (text: string): void => options.onProgress?.(`${source}: ${text}`);
  const downloader = new Downloader({ folder, progress, signal });
  return { downloader, cache: new DownloadCache(downloader, { folder, refresh, progress }), progress };
}

/** Why none of several files could be had. */
export function noneOf(choices: Wanted[], faults: string[], what: string): SourceError {
  const hosts = [...new Set(choices.map(({ url }) => url.host))].join(' or ');
  return new SourceError(faults.length > 0 ? faults.join('; ') : `${what}: not published at ${hosts}`);
}

/** Takes one source's files from its provider into the store, and tells what came of it. */
export class SourceRun {
  readonly downloader: Downloader;
  readonly cache: DownloadCache;
  readonly progress: (text: string) => void;
  /** By name, the hash of what live mode last imported, which most polls bring again. */
  private readonly imported = new LRUCache<string, string>({ max: 1000 });
  private files: FileReport[] = [];
  private faults: string[] = [];

  constructor(
    readonly store: Store,
    readonly source: SourceName,
    private readonly options: DownloadOptions & { live?: boolean },
  ) {
    ({
      downloader: this.downloader,
      cache: this.cache,
      progress: this.progress,
    } = openDownloads(source, options));
  }

  /** The work of one day or poll. A provider's failure is in the report; trouble with the store or disk is thrown. */
  async report(day: number | null, work: () => Promise<void>): Promise<SourceReport> {
    this.options.signal?.throwIfAborted();
    [this.files, this.faults] = [[], []];
    try {
      await this.part(work);
    } finally {
      this.downloader.close();
    }
    const { source, files } = this;
    const faults = [...new Set(this.faults)];
    const more = this.options.live ? faults.splice(FAULTS_PER_POLL).length : 0;
    const error = [...faults, ...(more > 0 ? [`and ${more} more`] : [])].join('; ') || null;
    return {
      source,
      date: day === null ? null : formatDate(day),
      ok: error === null,
      error,
      terms: TERMS[source],
      files,
    };
  }

  /** Runs a part whose failure must not stop the other parts. */
  async part(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      this.faults.push(error.message);
    }
  }

  async import({ name, path, fault }: Download, notes: string[] = []): Promise<FileReport[]> {
    const { signal, live } = this.options;
    signal?.throwIfAborted();
    if (fault) this.faults.push(`${fault}; an earlier copy was used`);
    const hash = live
      ? createHash('sha256')
          .update(await readFile(path))
          .digest('base64')
      : undefined;
    if (hash && this.imported.get(name) === hash) return [];
    const { files } = await importFile(this.store, path, name, { live });
    if (files.every(({ outcome }) => outcome !== 'failed')) this.imported.set(name, hash);
    this.record(files.map((file) => ({ ...file, notes: [...file.notes, ...notes] })));
    return files;
  }

  /** In one call, as observations need their orbits. Reports do not give away where the cache is. */
  async importTogether(downloads: Download[], forBiases: Download[]): Promise<void> {
    this.options.signal?.throwIfAborted();
    const folders = [...downloads, ...forBiases].map(({ name, path }) => path.slice(0, -name.length));
    const plain = (text: string): string =>
      folders.reduce((rest, folder) => rest.replaceAll(folder, ''), text);
    const [paths, biasFiles] = [downloads, forBiases].map((list) => list.map(({ path }) => path));
    const { files } = await importPaths(this.store, paths, { biasFiles });
    this.record(
      files.map((file) => ({
        ...file,
        name: plain(file.name),
        notes: file.notes.map(plain),
        warnings: file.warnings.map(plain),
        error: file.error && plain(file.error),
      })),
    );
  }

  /** A station without data is no failure. */
  silent(station: string, reason: string): void {
    this.files.push({ ...blankReport(station, null, 'ignored'), error: reason });
  }

  /** The first of the files that can be had; a `SourceError` where none can. */
  async first(choices: Wanted[], what: string): Promise<{ download: Download; notes: string[] }> {
    const { download, faults } = await this.cache.obtainFirst(choices);
    if (!download) throw noneOf(choices, faults, what);
    return { download, notes: faults.map((fault) => `used in place of ${fault}`) };
  }

  async importFirst(choices: Wanted[], what: string): Promise<FileReport[]> {
    const { download, notes } = await this.first(choices, what);
    return this.import(download, notes);
  }

  record(files: FileReport[]): void {
    this.files.push(...files);
    for (const { outcome, name, error } of files)
      if (outcome === 'failed') this.faults.push(`${name}: ${error}`);
  }
}
