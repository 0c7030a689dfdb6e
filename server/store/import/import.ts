// A file that is bad or past a limit is a `failed` report. Trouble with the store is a `StoreError`,
// and a wrong option a `ParameterError`; files stored before it stay stored.
import type { FileReport, ImportReply } from '../../../shared/api.js';
import { StoreError } from '../../../shared/errors.js';
import { parseZone } from '../../read/table/zones.js';
import { openPath } from '../../read/unpack/open.js';
import { asStoreError } from '../connection.js';
import type { Store } from '../store.js';
import { Writer } from '../writer.js';
import { Batch, type ImportOptions } from './batch.js';
import { addGnss } from './gnss.js';
import type { RecordSource } from './record-file.js';

export { listImports, removeImport } from '../history.js';
export type { ImportOptions };

/** Files and folders, each file in a transaction of its own. */
export function importPaths(
  store: Store,
  paths: string[],
  options: ImportOptions = {},
): Promise<ImportReply> {
  return run(store, options, async (batch) => {
    for (const path of paths) await batch.addPath(path);
  });
}

/** An upload or download that was spooled to `path`. Reports know it only as `name`, and name no flags. */
export function importFile(
  store: Store,
  path: string,
  name: string,
  options: ImportOptions = {},
): Promise<ImportReply> {
  return run(store, { plainWords: true, ...options }, (batch) => batch.addNamed(path, name));
}

/** Records that were computed rather than read. */
export async function importRecords(
  store: Store,
  name: string,
  format: string,
  produce: RecordSource['produce'],
  options: ImportOptions = {},
): Promise<FileReport> {
  return (await run(store, options, (batch) => batch.addRecords({ name, format, produce }))).files[0];
}

/** Trouble with the store ends the call, so its message must say what is kept. */
function interrupted(error: unknown, reports: FileReport[]): unknown {
  if (!(error instanceof StoreError)) return error;
  const stored = reports.filter(({ importId }) => importId !== null);
  const kept =
    stored.length === 0
      ? 'Nothing was stored'
      : `The files up to ${stored.at(-1)!.name} (${stored.length}) were stored, and the rest were not`;
  return new StoreError(`${error.message}. ${kept}; all that the store held before is kept`);
}

async function run(
  store: Store,
  options: ImportOptions,
  add: (batch: Batch) => Promise<void>,
): Promise<ImportReply> {
  if (options.timezone !== undefined) parseZone(options.timezone);
  return Writer.use(store.path, options, async (writer) => {
    const batch = new Batch(writer, options);
    try {
      await add(batch);
      for (const path of options.biasFiles ?? [])
        for await (const file of openPath(path)) batch.ionexFiles.push(file);
      await addGnss(batch, store);
      await batch.addPostponed();
    } catch (error) {
      throw interrupted(asStoreError(error, store.path), batch.reports);
    }
    const files = batch.reports;
    const total = (count: 'stored' | 'replaced' | 'unchanged' | 'skipped'): number =>
      files.reduce((sum, file) => sum + file[count], 0);
    return {
      dryRun: options.dryRun ?? false,
      stored: total('stored'),
      replaced: total('replaced'),
      unchanged: total('unchanged'),
      skipped: total('skipped'),
      files,
    };
  });
}
