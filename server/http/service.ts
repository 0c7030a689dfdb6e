import { randomUUID } from 'node:crypto';
import { availableParallelism } from 'node:os';
import type { Request, Response } from 'express';
import type { Logger } from 'pino';
import type { z } from 'zod';
import type { ConfigReply, FetchReply, HealthReply, ImportReply, TimesReply } from '../../shared/api.js';
import { MAX_CELLS, MAX_VALUES, requireValueLimit } from '../../shared/raster/grid.js';
import { DEFAULT_ALTITUDE, LAYERS } from '../../shared/raster/layers.js';
import { EXPORT_FORMATS, type ExportFormat } from '../export/encode.js';
import { VERSION } from '../installation.js';
import type { FetchOptions } from '../library/fetch-types.js';
import type { ImportResult } from '../library/import.js';
import type { Question } from '../library/questions.js';
import { type exportRequest, type importRequest, MAX_GRID_ALTITUDES } from '../parameters.js';
import { requestGeometry } from '../settings.js';
import { openStore, type Store } from '../store/store.js';
import { Downloads, type WantedFile } from './downloads/downloads.js';
import { ReplyMemory } from './downloads/reply-memory.js';
import { BUFFER_BYTES } from './downloads/send-file.js';
import { Spool } from './downloads/spool.js';
import { entityTag } from './entity-tag.js';
import { LiveThread } from './live.js';
import { HttpError, statusOfName } from './problem.js';
import type { ServiceSettings } from './service-settings.js';
import { clearSpool } from './spool-folder.js';
import { receiveFile } from './threads/download.js';
import { Pool } from './threads/pool.js';
import { withUpload } from './upload.js';

type ExportRequest = z.output<typeof exportRequest>;

/** A grid or file of more values waits for the export threads, and leaves the map's threads to small ones. */
const LARGE_GRID = 250_000;

/** What the routes call. It hands all real work to threads, so the event loop only moves bytes. */
export class Service {
  readonly live: LiveThread | undefined;
  readonly memory = new ReplyMemory();
  private readonly store: Store;
  private readonly spool: Spool;
  private readonly downloads: Downloads;
  private readonly pools: Record<'maps' | 'exports' | 'imports' | 'sources', Pool>;
  // Answers also depend on the code and the settings, which may change across a restart.
  private readonly run = randomUUID();

  constructor(
    readonly settings: ServiceSettings,
    log: Logger,
  ) {
    clearSpool(settings.spool);
    this.spool = new Spool(settings.spool, settings.spoolBytes);
    this.downloads = new Downloads(this.spool);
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
    return entityTag(`${this.run} ${this.store.revision()} ${url}`);
  }

  ask(question: Question, request: Partial<ExportRequest>): Promise<Uint8Array> {
    const pool = question === 'grid' ? this.poolFor(request) : this.pools.maps;
    return pool.run('answer', { question, request });
  }

  download(
    format: ExportFormat,
    options: ExportRequest,
    request: Request,
    response: Response,
  ): Promise<void> {
    const pool = this.poolFor(options);
    this.memory.claim(response, BUFFER_BYTES);
    const wanted: WantedFile = {
      key: entityTag(JSON.stringify([this.store.revision(), format, options])),
      mediaType: EXPORT_FORMATS[format].mediaType,
      compute: () => receiveFile((port) => pool.run('download', { format, request: options, port }, [port])),
    };
    return this.downloads.send(wanted, request, response);
  }

  /** It also refuses a grid past the limit, without waiting for a thread. */
  private poolFor(request: Partial<ExportRequest>): Pool {
    const geometry = requestGeometry(request);
    const bands = request.layer && LAYERS[request.layer].byAltitude ? (request.altitudes?.length ?? 1) : 1;
    requireValueLimit(geometry, bands);
    return this.pools[geometry.columns * geometry.rows * bands > LARGE_GRID ? 'exports' : 'maps'];
  }

  async import(
    options: z.output<typeof importRequest>,
    request: Request,
    response: Response,
  ): Promise<ImportReply> {
    const { reply, refusal } = await this.pools.imports.reserve((run) =>
      withUpload(request, this.settings, (path) => run<ImportResult>('store', { ...options, path })),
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
    await this.spool.close();
    this.store.close();
  }
}
