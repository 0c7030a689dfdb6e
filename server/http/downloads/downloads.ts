import { statSync } from 'node:fs';
import type { Request, Response } from 'express';
import { LRUCache } from 'lru-cache';
import { entityTag } from '../entity-tag.js';
import type { IncomingFile } from '../threads/download.js';
import { whenOver } from './reply-memory.js';
import { sendFile } from './send-file.js';
import type { Spool } from './spool.js';

/** Two builds of one version may compute different bytes from the same fields. */
const BUILD = statSync(new URL(import.meta.url)).mtimeMs;

export interface WantedFile {
  /** Equal for two requests only if their options and the store's revision are. */
  key: string;
  mediaType: string;
  /** Has a thread start on the file. */
  compute(): Promise<IncomingFile>;
}

/**
 * Sends files from the spool, and has each computed once for all its callers and ranges. An ETag stands
 * for the content, so a download goes on across a restart, or an import for another time or place.
 */
export class Downloads {
  private readonly etags = new LRUCache<string, string>({ max: 1000 });
  private readonly starting = new Map<string, Promise<string>>();

  constructor(private readonly spool: Spool) {}

  async send(wanted: WantedFile, request: Request, response: Response): Promise<void> {
    const inParts = request.get('Range') !== undefined;
    let held = this.spool.hold(this.etags.get(wanted.key) ?? '', inParts);
    while (!held) held = this.spool.hold(await this.start(wanted), inParts);
    let over = false;
    whenOver(response, () => {
      over = true;
      const tookAll = request.method === 'GET' && response.statusCode === 200 && response.writableFinished;
      // Others who waited for the same start take their hold first.
      setImmediate(held.release, tookAll);
    });
    await sendFile(request, response, held.file, wanted.mediaType).catch((error: unknown) => {
      if (!over && !request.socket.destroyed) throw error;
    });
  }

  private start({ key, mediaType, compute }: WantedFile): Promise<string> {
    const started =
      this.starting.get(key) ??
      compute()
        .then((incoming) => {
          const etag = entityTag(`${BUILD} ${mediaType} ${incoming.fingerprint}`);
          this.etags.set(key, etag);
          this.spool.add(etag, incoming);
          return etag;
        })
        .finally(() => this.starting.delete(key));
    this.starting.set(key, started);
    return started;
  }
}
