import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ImportReply } from '../../shared/api.js';
import { ParameterError, type PlainError, reviveError } from '../../shared/errors.js';
import { asText, parseRequest } from '../parameter-kinds.js';
import { importOptions } from '../parameters.js';
import { importFile, type ImportOptions, importPaths } from '../store/import/import.js';
import { openStore } from '../store/store.js';

const MAX_NAMED_FAILURES = 5;

export interface ImportContext extends Pick<ImportOptions, 'onFile' | 'onWait'> {
  db: string;
}

export interface ImportResult {
  reply: ImportReply;
  /** Why, where files failed and none was stored. */
  refusal?: PlainError;
}

function refusalOf({ files }: ImportReply, name: string): PlainError | undefined {
  const failed = files.filter(({ outcome }) => outcome === 'failed');
  if (failed.length === 0 || files.some(({ outcome }) => outcome === 'stored' || outcome === 'unchanged'))
    return undefined;
  const causes = failed.slice(0, MAX_NAMED_FAILURES).map((file) => `${file.name}: ${file.error}`);
  return { name, message: causes.join('; ') };
}

/** Stores files and folders, or one spooled upload that reports know only by its `name`. */
export async function storeFiles(
  source: readonly string[] | { path: string; name: string },
  given: object,
  { db, ...listeners }: ImportContext,
): Promise<ImportResult> {
  let failure: string | undefined;
  const options: ImportOptions = {
    ...parseRequest(importOptions, asText(given)),
    ...listeners,
    onFailure: (error) => void (failure ??= error.name),
  };
  // A dry run does not even create the store.
  const scratch = options.dryRun && !existsSync(db) ? mkdtempSync(join(tmpdir(), 'topside-')) : undefined;
  const store = openStore(scratch ? join(scratch, 'store.db') : db);
  try {
    const reply = await ('path' in source
      ? importFile(store, source.path, source.name, options)
      : importPaths(store, [...source], options));
    return { reply, refusal: refusalOf(reply, failure ?? 'FormatError') };
  } finally {
    store.close();
    if (scratch) rmSync(scratch, { recursive: true });
  }
}

/** Rejects where `/api/import` answers with a problem. */
export async function importOrRefuse(
  paths: string | readonly string[],
  given: object,
  context: ImportContext,
): Promise<ImportReply> {
  const list = [paths].flat();
  if (list.length === 0 || !list.every((path) => typeof path === 'string' && path !== ''))
    throw new ParameterError('paths: must be the names of one or more files or folders');
  const { reply, refusal } = await storeFiles(list, given, context);
  if (refusal) throw Object.assign(reviveError(refusal), { files: reply.files });
  return reply;
}
