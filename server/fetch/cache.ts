import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FormatError, LimitError, SourceError } from '../../shared/errors.js';
import type { Downloader } from './downloader.js';
import { quoted } from './transfer.js';

/** A file to ask a provider for. */
export interface Wanted {
  url: URL;
  /** What it is called in the cache and in reports. By default the last part of the address. */
  name?: string;
  /**
   * The bytes to keep, or undefined where the reply means "there is none". Throws a `SourceError` or a
   * `FormatError` for anything else than what was asked for.
   */
  accept(bytes: Buffer): Promise<Buffer | undefined>;
  /** The address is a service and not a file, so "not found" means that it has moved, not that there are no data. */
  isService?: boolean;
  /** Whether a copy saved at that time will do. By default any will: a published product does not change. */
  isFresh?(savedAt: number): boolean;
}

export interface Download {
  name: string;
  path: string;
}

export interface CacheOptions {
  folder: string;
  /** Ignore what is already there. */
  refresh?: boolean;
  /** How long to remember that a product is not yet published, ms. */
  rememberAbsence?: number;
  progress(text: string): void;
}

function isBadContent(error: unknown): error is Error {
  return error instanceof SourceError || error instanceof FormatError || error instanceof LimitError;
}

async function savedAt(path: string): Promise<number | undefined> {
  return (await stat(path).catch(() => undefined))?.mtimeMs;
}

/** Another fetch, or a later one after a crash, sees the whole file or none. */
async function save(path: string, bytes: Uint8Array): Promise<void> {
  const part = `${path}.${randomUUID()}.part`;
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(part, bytes);
    await rename(part, path);
  } finally {
    await rm(part, { force: true });
  }
}

/** Downloads by host, so that a mirror's files are never taken for the provider's. It holds only checked files. */
export class DownloadCache {
  constructor(
    private readonly downloader: Downloader,
    private readonly options: CacheOptions,
  ) {}

  /** Undefined where the provider has no such file. */
  async obtain(wanted: Wanted): Promise<Download | undefined> {
    const { folder, refresh, rememberAbsence, progress } = this.options;
    const { url, name = url.pathname.slice(url.pathname.lastIndexOf('/') + 1) } = wanted;
    const path = join(folder, url.host.replace(/[^\w.-]/g, '_'), name);
    if (!refresh && (await this.holds(path, wanted))) {
      progress(`${name}: from the cache`);
      return { name, path };
    }
    const absence = rememberAbsence && !wanted.isFresh ? `${path}.absent` : undefined;
    if (absence && Date.now() - ((await savedAt(absence)) ?? 0) < (rememberAbsence ?? 0)) return undefined;

    progress(`${name}: asking ${url.host}`);
    let bytes: Buffer | undefined;
    try {
      bytes = await this.downloader.get(url, name);
      if (!bytes && wanted.isService)
        throw new SourceError(`${url.host}: HTTP 404; the service may have moved`);
      bytes &&= await wanted.accept(bytes);
    } catch (error) {
      throw isBadContent(error) ? new SourceError(`${name}: ${quoted(error.message)}`) : error;
    }
    if (!bytes) {
      if (absence) await save(absence, new Uint8Array());
      progress(`${name}: there is none`);
      return undefined;
    }
    await save(path, bytes);
    await rm(`${path}.absent`, { force: true });
    return { name, path };
  }

  /** The first of several files that the provider has, and what went wrong with those before it. */
  async obtainFirst(choices: Wanted[]): Promise<{ download?: Download; faults: string[] }> {
    const faults: string[] = [];
    for (const wanted of choices) {
      try {
        const download = await this.obtain(wanted);
        if (download) return { download, faults };
      } catch (error) {
        if (!(error instanceof SourceError)) throw error;
        faults.push(error.message);
      }
    }
    return { faults };
  }

  /** A copy is checked again, since the disk or a hand may have changed it. */
  private async holds(path: string, wanted: Wanted): Promise<boolean> {
    const time = await savedAt(path);
    if (time === undefined || wanted.isFresh?.(time) === false) return false;
    try {
      return (await wanted.accept(await readFile(path))) !== undefined;
    } catch (error) {
      if (isBadContent(error)) return false;
      throw error;
    }
  }
}
