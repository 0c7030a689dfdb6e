import { resolve } from 'node:path';
import { z } from 'zod';
import { StoreError } from '../../shared/errors.js';
import { Mapper } from '../maps/mapper.js';
import { shownArchive } from '../maps/shown-archive.js';
import { asText, parseRequest, requireObject } from '../parameter-kinds.js';
import { defaultStorePath } from '../settings.js';
import { openStore } from '../store/store.js';
import { exportMap, exportMaps } from './export.js';
import { answerAsJson, type Question, QUESTIONS } from './questions.js';
import type { ExportOptions, OpenOptions, SeriesOptions, Topside } from './types.js';
import type { ValidateOptions } from './validate-types.js';

const openRequest = z.strictObject({
  db: z.string('must be the name of a file').optional(),
  demo: z.stringbool({ error: 'must be true or false' }).default(false),
});

/** Opens a store. It holds one connection until `close`; any threads last only as long as their call. */
export async function open(options: OpenOptions = {}): Promise<Topside> {
  const { db: path = defaultStorePath(), demo } = parseRequest(openRequest, asText(options));
  const store = openStore(path);
  // Later calls must find the same file if the program changes its working folder.
  const db = resolve(path);
  const mapper = new Mapper(shownArchive(store, demo));
  const unfinished = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function call<T>(work: () => Promise<T>): Promise<T> {
    if (closing) throw new StoreError(`the store ${db} has been closed`);
    const result = work();
    unfinished.add(result);
    return result.finally(() => unfinished.delete(result));
  }

  // Through JSON, so that a reply equals the route's, and shares nothing with the mapper's caches.
  function ask<Reply>(name: Question, given: object = {}): Promise<Reply> {
    return call(async () =>
      JSON.parse(answerAsJson(mapper, name, parseRequest(QUESTIONS[name].parameters, asText(given)))),
    );
  }

  // Readers, GNSS, downloads and scoring are loaded by the first call that needs them.
  return {
    import: (paths, given = {}) =>
      call(async () => (await import('./import.js')).importOrRefuse(paths, given, { db })),
    times: () => ask('times'),
    profile: (given) => ask('profile', given),
    grid: (given) => ask('grid', given),
    stations: (given) => ask('stations', given),
    export: ((given: Partial<ExportOptions & SeriesOptions> = {}) =>
      call(async () =>
        requireObject(given).from === undefined ? exportMap(given, mapper) : exportMaps(given, { db, demo }),
      )) as Topside['export'],
    tec: (given) => call(async () => (await import('./tec.js')).tec(requireObject(given), { db })),
    fetch: (given) => call(async () => (await import('./fetch.js')).fetchData(requireObject(given), { db })),
    validate: ((given: ValidateOptions) =>
      call(async () =>
        (await import('./validate.js')).validate(requireObject(given), { db }),
      )) as Topside['validate'],
    close: () => (closing ??= Promise.allSettled(unfinished).then(() => store.close())),
  };
}
