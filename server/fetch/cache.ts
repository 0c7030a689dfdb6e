import { readFile, rm } from 'node:fs/promises';
import { FormatError, LimitError, SourceError } from '../../shared/errors.js';
import type { RemoteFile } from './addresses.js';
import { cachePath, save, savedAt } from './cache-folder.js';
import type { Downloader } from './downloader.js';
import { quoted, type Version } from './transfer.js';

/**
 * Gives the bytes to keep, or undefined where the reply means "there is none". Throws a `SourceError` or a
 * `FormatError` for anything else than what was asked for.
 */
export type Accept = (bytes: Buffer) => Promise<Buffer | undefined>;

export interface Wanted extends RemoteFile {
  accept: Accept;
}

export interface Download {
  name: string;
  path: string;
  /** Why this is an earlier copy of a file that may have changed. */
  fault?: string;
}

export interface CacheOptions {
  folder: string;
  /** Ignore what is already there. */
  refresh?: boolean;
  progress(text: string): void;
}

function isBadContent(error: unknown): error is Error {
  return error instanceof SourceError || error instanceof FormatError || error instanceof LimitError;
}

async function readVersion(path: string): Promise<Version | undefined> {
  return readFile(`${path}.version`, 'utf8')
    .then((text) => JSON.parse(text) as Version)
    .catch(() => undefined);
}

/** Downloads on disk. It holds only checked files. */
export class DownloadCache {
  constructor(
    private readonly downloader: Downloader,
    private readonly options: CacheOptions,
  ) {}

  /** Undefined where the provider has no such file. */
  async obtain(wanted: Wanted): Promise<Download | undefined> {
    const { name } = wanted;
    const copy = await this.copyOf(wanted);
    if (copy && !wanted.isReissued) {
      this.options.progress(`${name}: from the cache`);
      return copy;
    }
    try {
      const held = copy && (await readVersion(copy.path));
      const { bytes, version } = await this.ask(wanted, held);
      if (bytes) return await this.keep(wanted, bytes, version);
      this.options.progress(`${name}: ${copy ? 'from the cache' : 'there is none'}`);
      return copy;
    } catch (error) {
      if (copy && error instanceof SourceError) return { ...copy, fault: error.message };
      throw error;
    }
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

  /** The provider's checked reply, without a look at the cache. It has no bytes where there is none, or no newer one. */
  async ask(wanted: Wanted, held?: Version): Promise<{ bytes?: Buffer; version?: Version }> {
    const { name, url, isService } = wanted;
    this.options.progress(`${name}: asking ${url.host}`);
    try {
      const body = await this.downloader.get(wanted, held);
      if (!body && isService) throw new SourceError(`${url.host}: HTTP 404; the service may have moved`);
      return { ...body, bytes: body?.bytes && (await wanted.accept(body.bytes)) };
    } catch (error) {
      throw isBadContent(error) ? new SourceError(`${name}: ${quoted(error.message)}`) : error;
    }
  }

  async keep(file: RemoteFile, bytes: Uint8Array, version?: Version): Promise<Download> {
    const path = this.pathOf(file);
    await rm(`${path}.version`, { force: true });
    await save(path, bytes);
    if (version && file.isReissued) await save(`${path}.version`, JSON.stringify(version));
    return { name: file.name, path };
  }

  /** The copy that is held, if it is fresh. It is checked again, since the disk or a hand may have changed it. */
  async copyOf(wanted: Wanted): Promise<Download | undefined> {
    const path = this.pathOf(wanted);
    const time = this.options.refresh ? undefined : await savedAt(path);
    if (time === undefined || wanted.isFresh?.(time) === false) return undefined;
    try {
      return (await wanted.accept(await readFile(path))) && { name: wanted.name, path };
    } catch (error) {
      if (isBadContent(error)) return undefined;
      throw error;
    }
  }

  /** For a file that is too large to keep once it is stored. */
  async drop({ path }: Download): Promise<void> {
    await rm(path, { force: true });
  }

  pathOf(file: RemoteFile): string {
    return cachePath(this.options.folder, file, file.name);
  }
}
