import { createHash, randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { MessageChannel } from 'node:worker_threads';
import type { Request, Response } from 'express';
import type { Logger } from 'pino';
import type { z } from 'zod';
import type { ConfigReply, FetchReply, HealthReply, ImportReply, TimesReply } from '../../shared/api.js';
import { MAX_CELLS, MAX_VALUES } from '../../shared/raster/grid.js';
import { DEFAULT_ALTITUDE } from '../../shared/raster/layers.js';
import { EXPORT_FORMATS, type ExportFormat } from '../export/encode.js';
import { VERSION } from '../installation.js';
import type { FetchOptions } from '../library/fetch-types.js';
import type { ImportResult } from '../library/import.js';
import type { Question } from '../library/questions.js';
import { type exportRequest, type importRequest, MAX_GRID_ALTITUDES } from '../parameters.js';
import { requestGeometry } from '../settings.js';
import { openStore, type Store } from '../store/store.js';
import { LiveThread } from './live.js';
import { HttpError, statusOfName } from './problem.js';
import type { ServiceSettings } from './service-settings.js';
import { receiveDownload } from './threads/download.js';
import { Pool } from './threads/pool.js';
import { withUpload } from './upload.js';

/** A JSON grid of more cells waits with the exports, and leaves the map's threads free. */
const LARGE_GRID = 250_000;

/** What the routes call. It hands all real work to threads, so the event loop only moves bytes. */
export class Service {
  readonly live: LiveThread | undefined;
  private readonly store: Store;
  private readonly pools: Record<'maps' | 'exports' | 'imports' | 'sources', Pool>;
  // Answers also depend on the code and the settings, which may change across a restart.
  private readonly run = randomUUID();

  constructor(
    readonly settings: ServiceSettings,
    log: Logger,
  ) {
    this.store = openStore(settings.db);
    const cores = Math.min(4, Math.max(2, availableParallelism()));
    const common = {
      workerData: { db: settings.db, demo: settings.demo },
      onError: (err: Error) => log.error({ err }, 'a thread failed'),
    };
    this.pools = {
      maps: new Pool({ ...common, worker: 'reader', work: 'map requests', threads: [2, 2], queue: 256 }),
      exports: new Pool({ ...common, worker: 'reader', work: 'exports', threads: [1, cores], queue: 32 }),
      imports: new Pool({ ...common, worker: 'writer', work: 'uploads', threads: [0, 1], queue: 8 }),
      sources: new Pool({ ...common, worker: 'writer', work: 'fetches', threads: [0, 1], queue: 4 }),
    };
    const { db, pollEvery: every, bbox, keep } = settings;
    this.live = every === undefined ? undefined : new LiveThread({ db, every, bbox, keep }, log);
  }

  /** Has the threads make one map each, so that the first user does not wait for the compiler. */
  async warmUp(): Promise<void> {
    const { latest }: TimesReply = JSON.parse(new TextDecoder().decode(await this.ask('times', {})));
    const request = {
      time: latest ? Date.parse(latest) : Date.now(),
      layer: 'ne',
      altitude: DEFAULT_ALTITUDE,
    } as const;
    await Promise.all([
      this.ask('grid', request),
      this.ask('grid', request),
      this.pools.exports.run('answer', { question: 'grid', request }),
    ]);
  }

  health(): HealthReply {
    return {
      status: 'ok',
      version: VERSION,
      revision: this.store.revision(),
      sources: this.live?.sources() ?? [],
    };
  }

  config(): ConfigReply {
    const { bbox, step } = requestGeometry({});
    const { pollEvery, token, uploadBytes } = this.settings;
    return {
      version: VERSION,
      bbox,
      step,
      live: pollEvery !== undefined,
      tokenRequired: token !== undefined,
      limits: { uploadBytes, cells: MAX_CELLS, altitudes: MAX_GRID_ALTITUDES, values: MAX_VALUES },
    };
  }

  /** Changes when the stored data do, whichever process changed them. */
  etag(url: string): string {
    const hash = createHash('sha256').update(`${this.run} ${this.store.revision()} ${url}`);
    return `"${hash.digest('base64url').slice(0, 27)}"`;
  }

  ask(question: Question, request: Partial<z.output<typeof exportRequest>>): Promise<Uint8Array> {
    const grid = question === 'grid' && requestGeometry(request);
    const large = grid && grid.columns * grid.rows > LARGE_GRID;
    return this.pools[large ? 'exports' : 'maps'].run('answer', { question, request });
  }

  async download(
    format: ExportFormat,
    request: z.output<typeof exportRequest>,
    response: Response,
  ): Promise<void> {
    const { port1, port2: port } = new MessageChannel();
    receiveDownload(port1, response, ({ name, size }) => {
      response.attachment(name).setHeader('Content-Type', EXPORT_FORMATS[format].mediaType);
      if (size !== undefined) response.setHeader('Content-Length', size);
    });
    await this.pools.exports.run('download', { format, request, port }, [port]).catch((error: unknown) => {
      // A shutdown may stop the thread between the last byte and its own return, and nothing is lost by that.
      if (!response.writableEnded) throw error;
    });
  }

  async import(
    options: z.output<typeof importRequest>,
    request: Request,
    response: Response,
  ): Promise<ImportReply> {
    const { reply, refusal } = await this.pools.imports.reserve((run) =>
      withUpload(request, this.settings.uploadBytes, (path) =>
        run<ImportResult>('store', { ...options, path }),
      ),
    );
    if (refusal) throw new HttpError(statusOfName(refusal.name), refusal.message, { files: reply.files });
    if (reply.files.some(({ outcome }) => outcome === 'failed')) response.status(207);
    return reply;
  }

  fetch(options: FetchOptions): Promise<FetchReply> {
    return this.pools.sources.run('fetch', options);
  }

  /** An import that is under way is rolled back. */
  async close(): Promise<void> {
    await Promise.all(Object.values(this.pools).map((pool) => pool.close()));
    this.store.close();
  }
}
